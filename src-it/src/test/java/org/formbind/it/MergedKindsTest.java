package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import org.formbind.it.app.Desk;
import org.formbind.test.FormField;
import org.formbind.test.FormPage;

/** Two users and one value that has kinds, in every combination of what each does. */
class MergedKindsTest {
    public sealed interface Payment extends Serializable {}

    public record Card(String number) implements Payment {}

    public record Transfer(String account) implements Payment {}

    public static class Event implements Serializable {
        public int guests;
        public Payment payment;
        public Map<String, Payment> shares = new LinkedHashMap<>();
    }

    enum Place {
        PROPERTY,
        ENTRY
    }

    enum Meanwhile {
        NOTHING(new Card("1")),
        EDITED(new Card("theirs")),
        OTHER_KIND(new Transfer("theirs")),
        CLEARED(null);

        @SuppressWarnings("ImmutableEnumChecker") // Both kinds are records of a text.
        final Payment stored;

        Meanwhile(Payment stored) {
            this.stored = stored;
        }
    }

    enum Before {
        NOTHING,
        REFRESH,
        FAILED_POST
    }

    @Property(generation = GenerationMode.EXHAUSTIVE)
    void whatWasTypedIsShownUntilItIsSavedAndWhatWasLeftAloneIsTheOtherUsers(
            @ForAll Place place,
            @ForAll Meanwhile meanwhile,
            @ForAll Before before,
            @ForAll boolean edits,
            @ForAll boolean sealed) {
        Desk<Event> desk = desk(place, new Card("1"), sealed);
        FormPage page = desk.open();
        store(desk, place, meanwhile.stored);
        if (edits) {
            payment(page, place).field("number").type("mine");
        }

        List<String> errors = new ArrayList<>();
        desk.onBound = result -> errors.addAll(desk.errors());
        play(before, page);
        page.submit();

        assertThat(errors)
                .filteredOn(error -> error.endsWith(":conflict"))
                .hasSize(edits && meanwhile != Meanwhile.NOTHING ? 1 : 0);
        if (desk.result.hasErrors()) {
            assertThat(stored(desk, place)).isEqualTo(meanwhile.stored);
            payment(page, place).field("number").assertShows("mine");
            page.submit().assertAccepted();
        }
        assertThat(stored(desk, place)).isEqualTo(edits ? new Card("mine") : meanwhile.stored);
    }

    @Property(generation = GenerationMode.EXHAUSTIVE)
    void aKindThatIsPickedForANullIsNoConflict(@ForAll Place place, @ForAll Before before, @ForAll boolean sealed) {
        Desk<Event> desk = desk(place, null, sealed);
        FormPage page = desk.open();
        payment(page, place).field("@type").choose("Card");
        page.refresh();
        payment(page, place).field("number").type("mine");

        play(before, page);
        page.submit().assertAccepted();

        assertThat(stored(desk, place)).isEqualTo(new Card("mine"));
    }

    private static void play(Before before, FormPage page) {
        if (before == Before.REFRESH) {
            page.refresh();
        } else if (before == Before.FAILED_POST) {
            page.field("guests").type("many");
            page.submit().field("guests").type("2");
        }
    }

    private static Desk<Event> desk(Place place, Payment payment, boolean sealed) {
        String editor = "<bind:editor field=`*{" + (place == Place.PROPERTY ? "payment" : "shares") + "}`/>";
        Desk<Event> desk = new Desk<Event>(
                new Event(),
                "bind:merge",
                "<bind:summary/><input type=`text` bind:field=`*{guests}`>" + editor
                        + "<button bind:refresh>Update</button>") {};
        store(desk, place, payment);
        return sealed ? desk.in(SealsTest.SEALED) : desk;
    }

    private static FormField payment(FormPage page, Place place) {
        return place == Place.PROPERTY
                ? page.field("payment")
                : page.field("shares").entry("it's");
    }

    private static void store(Desk<Event> desk, Place place, Payment payment) {
        if (place == Place.PROPERTY) {
            desk.stored.payment = payment;
        } else {
            desk.stored.shares.put("it's", payment);
        }
    }

    private static Payment stored(Desk<Event> desk, Place place) {
        return place == Place.PROPERTY ? desk.stored.payment : desk.stored.shares.get("it's");
    }
}
