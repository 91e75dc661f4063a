package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.EntityManager;
import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.formbind.Bound;
import org.formbind.FormBinder;
import org.formbind.FormChanges;
import org.formbind.dynamic.DynamicField;
import org.formbind.dynamic.DynamicForm;
import org.formbind.it.app.Contact;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Stage;
import org.formbind.test.FormPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.validation.FieldError;

/** Forms whose fields are declared at run time. */
class DynamicFormsTest {
    private static DynamicForm report() {
        return DynamicForm.of(List.of(
                DynamicField.of("from", LocalDate.class)
                        .label("From <b>")
                        .required()
                        .min(LocalDate.of(2030, 1, 1)),
                DynamicField.of("min.amount", BigDecimal.class)
                        .label("Least amount")
                        .min(1)
                        .max(100)
                        .initial(BigDecimal.TEN),
                DynamicField.of("code", String.class)
                        .help("${1+1}")
                        .maxLength(3)
                        .pattern("[a-z]+"),
                DynamicField.of("region", String.class).options(List.of("North", "South")),
                DynamicField.listOf("days", DayOfWeek.class)));
    }

    private static Desk<DynamicForm> desk(DynamicForm form, String attributes) {
        return new Desk<DynamicForm>(
                form,
                "novalidate " + attributes,
                "<bind:summary/><bind:editor/><button bind:refresh>Update</button>") {};
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void itIsRenderedCheckedAndMergedAsABeanIs(boolean sealed) {
        Desk<DynamicForm> desk = desk(report(), "bind:merge").in(sealed ? SealsTest.SEALED : new String[0]);
        FormPage page = desk.open();
        assertThat(page.html().querySelector("[name='min.amount'][type=number][min='1'][max='100']") != null
                        && page.html().querySelector("[name=code][maxlength='3'][pattern]") != null
                        && page.html().querySelector("[name=from][type=date][required]") != null)
                .isTrue();
        assertThat(page.text()).contains("From <b>", "${1+1}");

        page.labelled("Least amount").type("101");
        page.field("code").type("A");
        assertThat(page.submit().errors())
                .containsExactly(
                        "From <b>: Enter a value", "Least amount: Enter at most 100", "Code: Enter a valid value");

        page.field("from").type("2030-01-02");
        page.field("min.amount").assertShows("101").type("7");
        page.field("code").type("ab");
        page.field("days").choose("FRIDAY");
        desk.stored.put("region", "South");
        page.submit().assertAccepted();
        assertThat(desk.stored).hasToString("{from=2030-01-02, min.amount=7, code=ab, region=South, days=[FRIDAY]}");
        assertThat(desk.stored.get("from", LocalDate.class)).hasYear(2030);
        assertThat(FormChanges.of(desk.result).list())
                .hasToString("[CHANGED from, CHANGED min.amount, CHANGED code, CHANGED days]");
        assertThat(desk.result.getFieldValue("min.amount")).isEqualTo("7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        from=2030-01-02&days=FRIDAY&admin=true |
        from=2029-12-31 | from:Min
        from=x | from:typeMismatch
        from=2030-01-02&min.amount=0 | min.amount:Min
        from=2030-01-02&code=abcd | code:Size
        from=2030-01-02&region=West | region:option
        """)
    void aHandWrittenPostIsCheckedWithNoValidatorAndNoSeal(String query, String error) {
        Map<String, String[]> fields = new LinkedHashMap<>();
        Arrays.stream(query.split("&", -1))
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> fields.put(pair[0], new String[] {pair[1]}));
        Bound<DynamicForm> bound = FormBinder.create().bindInto(fields, report());
        assertThat(bound.errors().getFieldErrors())
                .extracting(one -> one.getField() + ":" + one.getCode())
                .isEqualTo(Stream.ofNullable(error).toList());
        assertThat(bound.value()).containsOnlyKeys("from", "min.amount", "code", "region", "days");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "bind:merge"})
    void anyTextIsAName(String attributes) {
        List<String> names = List.of(
                "a",
                "a.b",
                "a.b.c",
                "A",
                "x.y",
                "it's",
                "say \"hi\"",
                "a[0]",
                "a]b",
                "_a",
                "!a",
                "Index",
                "p.Index",
                "a.Exact",
                "new_1",
                "line\nbreak",
                "1",
                "@type",
                "ü ñ",
                ".",
                "Key",
                "doc");
        for (String[] settings : List.of(new String[0], SealsTest.SEALED)) {
            Desk<DynamicForm> desk = desk(
                            DynamicForm.of(names.stream()
                                    .map(name -> DynamicField.of(name, Integer.class)
                                            .label("L" + names.indexOf(name))
                                            .min(0))
                                    .toList()),
                            attributes)
                    .in(settings);
            FormPage page = desk.open();
            IntStream.range(0, names.size()).forEach(i -> page.labelled("L" + i).type(i % 2 == 0 ? "-1" : "" + i));
            assertThat(page.submit().errors())
                    .containsExactlyElementsOf(IntStream.range(0, names.size())
                            .filter(i -> i % 2 == 0)
                            .mapToObj(i -> "L" + i + ": Enter at least 0")
                            .toList());
            IntStream.range(0, names.size()).forEach(i -> page.labelled("L" + i).type("" + i));
            page.submit().assertAccepted();
            assertThat(desk.stored.values())
                    .containsExactlyElementsOf(
                            IntStream.range(0, names.size()).boxed().toList());
        }
    }

    public static class Product implements Serializable {
        public String name;
        public DynamicForm extras = DynamicForm.of(List.of(
                DynamicField.of("net.weight", Integer.class).label("Weight").required()));
    }

    public static class Catalogue implements Serializable {
        public List<Product> products = new ArrayList<>();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRowHasFieldsOfItsOwn(boolean script) {
        Desk<Catalogue> desk = new Desk<Catalogue>(
                new Catalogue(), "novalidate", "<bind:summary/><bind:editor editable copyable/>") {}.in(
                SealsTest.SEALED);
        FormPage page = desk.open(script);
        page.field("products").add().field("name").type("a");
        page.field("products").add();
        assertThat(page.submit().errors()).containsExactly("Products 1, Extras, Weight: Enter a value");
        page.field("products").row(0).labelled("Weight").type("2");
        page.field("products").row(0).copy().labelled("Weight").assertShows("2").type("3");
        page.submit().assertAccepted();
        assertThat(desk.stored.products)
                .extracting(product -> product.extras.get("net.weight"))
                .containsExactly(2, 3);

        assertThat(FormBinder.create()
                        .bindJson(
                                "{\"products\":[{\"extras\":{\"net.weight\":4}},{}]}".getBytes(StandardCharsets.UTF_8),
                                Catalogue.class)
                        .errors()
                        .getFieldErrors())
                .extracting(FieldError::getField)
                .containsExactly("products[1].extras.net.weight");
    }

    @Test
    void customFieldsInAJsonColumn() {
        EntityManager entities = Stage.application().getBean(EntityManager.class);
        TransactionTemplate transaction = Stage.application().getBean(TransactionTemplate.class);
        Contact given = new Contact();
        given.custom.putAll(Map.of("budget", 12.5, "region", "Retired", "dropped", 1));
        transaction.executeWithoutResult(status -> entities.persist(given));
        List<DynamicField> fields = List.of(
                DynamicField.of("budget", BigDecimal.class),
                DynamicField.of("region", String.class).options(List.of("North")),
                DynamicField.of("due", LocalDate.class),
                DynamicField.of("rank", Integer.class).min(1));
        Desk<Contact> desk = new Desk<Contact>(null, "novalidate", "<bind:editor field=`*{fields}`/>") {
            @Override
            protected Contact loaded() {
                Contact contact = entities.find(Contact.class, given.id);
                contact.fields = DynamicForm.of(fields);
                contact.fields.putAll(contact.custom);
                return contact;
            }

            @Override
            protected void store(Contact contact) {
                contact.fields.forEach((name, value) ->
                        contact.custom.put(name, value instanceof TemporalAccessor ? value.toString() : value));
                transaction.execute(status -> entities.merge(contact));
            }
        };
        FormPage page = desk.open();
        page.field("fields").field("budget").assertShows("12.5");
        page.field("fields").field("due").type("2030-01-02");
        page.field("fields").field("rank").type("0");
        page.submit()
                .field("fields")
                .field("rank")
                .assertErrors("Enter at least 1")
                .type("2");
        page.submit().assertAccepted();

        assertThat(entities.find(Contact.class, given.id).custom)
                .containsEntry("rank", 2)
                .containsEntry("region", "Retired")
                .containsEntry("dropped", 1);
        FormPage again = desk.open();
        again.field("fields").field("budget").assertShows("12.5");
        again.field("fields").field("due").assertShows("2030-01-02");
    }

    @Test
    void whatCannotWorkThrowsWithItsFix() {
        assertThatThrownBy(() ->
                        DynamicForm.of(List.of(DynamicField.of("a", String.class), DynamicField.of("a", Long.class))))
                .hasMessage("Two fields are called \"a\". Give each its own name.");
        assertThatThrownBy(() -> DynamicField.of("a", boolean.class).min(1))
                .hasMessage(
                        "The field \"a\" is a Boolean, and only numbers, dates and times have a min or max. Remove it.");
        assertThatThrownBy(() -> DynamicField.of("a", Long.class).max(1).min(2))
                .hasMessage("The field \"a\" has a min above its max. Swap them.");
        assertThatThrownBy(() -> DynamicField.of("a", Long.class).initial("many"))
                .hasMessage("The field \"a\" cannot hold this String. Give it a Long.");
        assertThatThrownBy(() -> DynamicField.of("a", List.class))
                .hasMessage(
                        "The field \"a\" cannot be a List. Give a type that converts from text, with listOf for several.");
        assertThatThrownBy(() -> FormBinder.create().bind(Map.of(), DynamicForm.class))
                .hasMessageEndingWith(
                        "Its fields are not known. Return the form from a @ModelAttribute method, or have its owner create it.");
    }
}
