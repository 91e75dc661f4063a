package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.formbind.it.app.Booking;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Stage;
import org.formbind.test.FormPage;
import org.htmlunit.html.DomElement;
import org.htmlunit.html.DomNode;
import org.htmlunit.html.HtmlButton;
import org.htmlunit.html.HtmlCheckBoxInput;
import org.htmlunit.html.HtmlInput;
import org.htmlunit.html.HtmlOption;
import org.htmlunit.html.HtmlSelect;
import org.htmlunit.html.HtmlTextInput;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/**
 * The first law: an accepted save stores what the page showed, and any other post comes back with all that was typed. One user types,
 * ticks and presses buttons at random, against a handler that sometimes changes values.
 */
class ShownIsSavedTest {
    enum Storage {
        FRESH,
        SESSION,
        JPA
    }

    private static final String PAGE = """
        <bind:summary/><input type=`text` bind:field=`*{title}`><input bind:field=`*{paid}`>
        <input th:if=`*{paid}` type=`text` bind:field=`*{deposit}`>
        <select bind:field=`*{plan}` options=`${ {'basic', 'plus'} }`></select>
        <bind:checkboxes field=`*{extras}` options=`${ {'bed', 'meal', 'taxi'} }`/>
        <input type=`text` bind:field=`*{notes['it''s']}`>
        <p class=`stop` bind:list=`stop : *{stops}`><input type=`text` bind:field=`${stop.place}`><input type=`text` bind:field=`${stop.price}`>
        <button bind:move=`up`>Up</button><button bind:copy>Copy</button><button bind:remove>Remove</button></p>
        <button bind:add=`*{stops}`>Add</button><button bind:refresh>Update</button>""";

    /** A page for a new booking in one of the storages. */
    static Desk<Booking> desk(Storage storage, boolean sealed, String attributes, String markup) {
        String[] settings = sealed ? SealsTest.SEALED : new String[0];
        EntityManager entities = Stage.application(settings).getBean(EntityManager.class);
        TransactionTemplate transaction = Stage.application(settings).getBean(TransactionTemplate.class);
        Booking booking = new Booking();
        if (storage == Storage.JPA) {
            transaction.executeWithoutResult(status -> entities.persist(booking));
        }
        return new Desk<Booking>(booking, "novalidate " + attributes, markup) {
            @Override
            protected Booking loaded() {
                return switch (storage) {
                    case FRESH -> super.loaded();
                    case SESSION -> inSession(stored);
                    case JPA -> entities.find(Booking.class, booking.id);
                };
            }

            @Override
            protected void store(Booking value) {
                stored = storage == Storage.JPA ? transaction.execute(status -> entities.merge(value)) : value;
            }
        }.in(settings);
    }

    private static Booking inSession(Booking booking) {
        RequestContextHolder.currentRequestAttributes().setAttribute("doc", booking, RequestAttributes.SCOPE_SESSION);
        return booking;
    }

    @Property(tries = 240, seed = "20301231")
    void anAcceptedSaveStoresWhatThePageShowed(
            @ForAll long seed, @ForAll Storage storage, @ForAll boolean merge, @ForAll boolean sealed)
            throws IOException {
        Random random = new Random(seed);
        Desk<Booking> desk = desk(storage, sealed, merge ? "bind:merge" : "", PAGE);
        FormPage page = desk.open();
        List<String> steps = new ArrayList<>(List.of(storage + (merge ? " merging" : "") + (sealed ? " sealed" : "")));
        for (int step = 0; step < 12; step++) {
            act(random, desk, page, steps);
        }
        desk.onErrors = booking -> {};
        controls(page, "[name$=price], [name=deposit]").stream()
                .map(HtmlInput.class::cast)
                .filter(input -> !input.getValue().matches("\\d*"))
                .forEach(input -> input.setValue("0"));
        List<String> shown = shown(page, true);
        page.submit();
        assertThat(desk.errors()).as("%s", steps).isEmpty();
        List<String> saved = shown(desk.open(), true);
        if (hasDeposit(shown) != hasDeposit(saved)) {
            // The box that reveals it has been clicked since the last refresh.
            shown = withoutDeposit(shown);
            saved = withoutDeposit(saved);
        }
        assertThat(saved).as("%s", steps).isEqualTo(shown);
    }

    private static void act(Random random, Desk<Booking> desk, FormPage page, List<String> steps) throws IOException {
        DomElement control = pick(random, controls(page, "[type=text], [type=checkbox], option, button:not([hidden])"));
        steps.add(control.getAttribute("name") + "=" + control.getAttribute("value"));
        if (control instanceof HtmlTextInput input) {
            input.setValue(pick(random, List.of("", "1", "2", "7", "-1", "x")));
            steps.add("typed " + input.getValue());
        } else if (control instanceof HtmlOption option) {
            option.setSelected(true);
        } else if (!(control instanceof HtmlButton)) {
            control.click();
        }
        if (!(control instanceof HtmlButton) && random.nextInt(3) > 0) {
            return;
        }
        int change = random.nextInt(14);
        steps.add("handler " + change);
        desk.onErrors = booking -> change(booking, change);
        boolean rowButton =
                control instanceof HtmlButton && control.getAttribute("value").contains(":");
        List<String> before = withoutDeposit(shown(page, false));
        if (rowButton) {
            control.click();
        } else if (random.nextBoolean()) {
            page.refresh();
        } else {
            desk.onBound = errors -> errors.reject("closed", "Try again");
            assertThat(page.submit().errors()).contains("Try again");
            desk.onBound = errors -> {};
        }
        assertThat(desk.errors()).as("%s", steps).noneMatch(error -> error.endsWith("conflict"));
        if (!rowButton && change >= 8) {
            assertThat(shown(page, false)).as("%s", steps).containsSubsequence(before);
        }
    }

    /** What a handler may do to a form that it shows again. From 8 on it does nothing. */
    private static void change(Booking booking, int which) {
        switch (which) {
            case 0 -> booking.stops.forEach(stop -> stop.price = 124);
            case 1 -> booking.deposit = 50;
            case 2 -> {
                booking.paid = true;
                booking.deposit = 60;
            }
            case 3 -> booking.plan = "plus";
            case 4 -> booking.extras = new LinkedHashSet<>(List.of("taxi"));
            case 5 -> booking.notes.put("it's", "theirs");
            case 6 -> booking.stops.add(Booking.Stop.of("z", 9));
            case 7 -> booking.stops.removeIf(stop -> "a".equals(stop.place));
            default -> {}
        }
    }

    /** The state of each control. With {@code asSaved}, a row that was added and left blank does not count. */
    private static List<String> shown(FormPage page, boolean asSaved) {
        return controls(page, "[type=text], [type=checkbox], select").stream()
                .filter(control -> !(asSaved && isBlankNewRow(control.getParentNode())))
                .map(control -> control.getAttribute("name").replaceFirst("\\[.*]", "") + "=" + stateOf(control))
                .toList();
    }

    private static boolean hasDeposit(List<String> shown) {
        return !withoutDeposit(shown).equals(shown);
    }

    private static List<String> withoutDeposit(List<String> shown) {
        return shown.stream().filter(control -> !control.startsWith("deposit")).toList();
    }

    private static boolean isBlankNewRow(DomNode row) {
        return ((DomElement) row).getAttribute("data-formbind-row").matches(".*\\[new_\\d+]")
                && row.querySelectorAll("[type=text]").stream()
                        .allMatch(input -> ((HtmlInput) input).getValue().isEmpty());
    }

    private static Object stateOf(DomElement control) {
        if (control instanceof HtmlSelect select) {
            return select.getSelectedOptions().get(0).getValueAttribute();
        }
        return control instanceof HtmlCheckBoxInput box ? box.isChecked() : ((HtmlInput) control).getValue();
    }

    private static List<DomElement> controls(FormPage page, String selector) {
        return page.html().querySelectorAll(selector).stream()
                .map(DomElement.class::cast)
                .toList();
    }

    static <T> T pick(Random random, List<T> all) {
        return all.get(random.nextInt(all.size()));
    }
}
