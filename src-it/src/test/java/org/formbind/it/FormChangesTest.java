package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.formbind.Bound;
import org.formbind.FormBinder;
import org.formbind.FormChanges;
import org.formbind.it.app.Booking;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.test.FormPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.BindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.Validator;

/** What a handler learns of a post. */
class FormChangesTest {
    private static final String PAGE = """
        <input bind:field=`*{title}`>
        <p bind:list=`stop : *{stops}`><input bind:field=`${stop.place}`><input type=`text` bind:field=`${stop.price}`>
        <button bind:move=`up`>Up</button><button bind:copy>Copy</button><button bind:remove>Remove</button></p>
        <button bind:add=`*{stops}`>Add</button>
        <bind:dictionary field=`*{notes}` editable/><bind:checkboxes field=`*{extras}` options=`${ {'bed', 'meal'} }`/>
        <input bind:field=`*{paid}`><button bind:refresh>Update</button>""";

    private static final Map<String, Integer> PRICES = Map.of("a", 10, "b", 20, "z", 90);

    static Stream<Arguments> modes() {
        return Arrays.stream(ShownIsSavedTest.Storage.values())
                .flatMap(storage ->
                        Stream.of(Arguments.of(storage, "", false), Arguments.of(storage, "bind:merge", true)));
    }

    private static List<String> changes(Errors result) {
        return FormChanges.of(result).list().stream()
                .map(change -> change + " " + change.oldValue() + ">" + change.newValue())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("modes")
    void eachChangeIsListedOnceInThePagesOrder(ShownIsSavedTest.Storage storage, String attributes, boolean sealed) {
        Desk<Booking> desk = ShownIsSavedTest.desk(storage, sealed, attributes, PAGE);
        desk.open().submit().assertAccepted();
        assertThat(changes(desk.result)).isEmpty();

        FormPage page = desk.open(true);
        page.field("paid").tick(true);
        page.field("title").type("u");
        page.field("stops").row(2).field("price").type("7");
        page.field("stops").row(0).remove();
        page.field("stops").add().field("place").type("z");
        page.field("notes").entry("it's").type("2");
        page.field("extras").choose("meal");
        page.submit().assertAccepted();

        assertThat(changes(desk.result))
                .containsExactly(
                        "CHANGED title t>u",
                        "REMOVED stops[0] a1>null",
                        "CHANGED stops[1].price 2>7",
                        "ADDED stops[2] null>znull",
                        "CHANGED notes[it's] 1>2",
                        "CHANGED extras [bed]>[bed, meal]",
                        "CHANGED paid false>true");
    }

    @Test
    void aSaveListsEarlierEditsAndTheFewestMovesButNotOtherPeoplesChanges() {
        Desk<Booking> desk = ShownIsSavedTest.desk(ShownIsSavedTest.Storage.FRESH, false, "bind:merge", PAGE);
        FormPage page = desk.open();
        page.field("title").type("u");
        page.field("stops").row(2).moveUp().moveUp();
        page.field("notes").entry("it's").rename("new");
        desk.stored.paid = true;
        page.submit().assertAccepted();

        assertThat(changes(desk.result))
                .containsExactly(
                        "CHANGED title t>u",
                        "MOVED stops[0] 2>0",
                        "ADDED notes[new] null>1",
                        "REMOVED notes[it's] 1>null");
    }

    private static void fillInPrices(Booking booking, BindingResult result) {
        FormChanges changes = FormChanges.of(result);
        for (Booking.Stop stop : booking.stops) {
            if (changes.justEdited(stop, "place") && !changes.justEdited(stop, "price")) {
                stop.price = PRICES.get(stop.place);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("modes")
    void aChoiceFillsInItsOwnRowOnce(ShownIsSavedTest.Storage storage, String attributes, boolean sealed) {
        for (boolean script : List.of(false, true)) {
            Desk<Booking> desk = ShownIsSavedTest.desk(storage, sealed, attributes, PAGE);
            desk.onBound = result -> fillInPrices((Booking) result.getTarget(), result);
            FormPage page = desk.open(script);
            page.field("stops").row(0).field("place").type("z");
            page.field("stops").row(0).copy().field("price").assertShows("90").type("85");
            page.refresh();
            page.field("stops").add().field("place").type("a");
            page.submit().assertAccepted();
            assertThat(desk.stored.stops).hasToString("[z90, z85, b2, b2, a10]");
        }
    }

    @Test
    void aValidatorAndABinderWithNoServerCanAskToo() {
        List<String> seen = new ArrayList<>();
        Desk<Booking> desk = ShownIsSavedTest.desk(ShownIsSavedTest.Storage.JPA, false, "", PAGE);
        desk.rules = binder -> binder.addValidators(Validator.forInstanceOf(
                Booking.class,
                (booking, errors) ->
                        seen.add(changes(errors) + " " + FormChanges.of(errors).justEdited(booking, "title"))));
        FormPage page = desk.open();
        page.field("title").type("u");
        page.submit().assertAccepted();
        assertThat(seen).containsExactly("[CHANGED title t>u] true");

        Bound<Doc> json = FormBinder.create()
                .bindJson("{\"title\":\"u\",\"notes\":\"n\"}".getBytes(StandardCharsets.UTF_8), Doc.class);
        assertThat(changes(json.errors())).containsExactly("CHANGED title t>u");
        assertThatThrownBy(() -> FormChanges.of(json.errors()).justEdited(json.value(), "titel"))
                .hasMessage("Doc has no property \"titel\".");
    }

    @Test
    void aChangesTextHasNoValueAndAnotherBindersResultIsRefused() {
        Bound<Doc> bound = FormBinder.create().bindInto(Map.of("secret", new String[] {"hunter2"}), new Doc());
        assertThat(FormChanges.of(bound.errors()).list()).hasToString("[CHANGED secret]");
        assertThatThrownBy(() -> FormChanges.of(new BeanPropertyBindingResult(new Doc(), "doc")))
                .hasMessage(
                        "Formbind did not bind \"doc\" in this request, so its changes are not known. Annotate the parameter with @BindForm, or post it from a form that has one of Formbind's tags.");
    }

    @Test
    void anAuditTrail() {
        List<String> audit = new ArrayList<>();
        Desk<Booking> desk = ShownIsSavedTest.desk(ShownIsSavedTest.Storage.JPA, false, "", PAGE);
        desk.onBound = result -> {
            if (!result.hasErrors()) {
                for (FormChanges.Change change : FormChanges.of(result).list()) {
                    audit.add(change.type() + " " + change.path() + ": " + change.oldValue() + " to "
                            + change.newValue());
                }
            }
        };
        FormPage page = desk.open();
        page.field("title").type("u");
        page.refresh().submit().assertAccepted();
        assertThat(audit).containsExactly("CHANGED title: t to u");
    }
}
