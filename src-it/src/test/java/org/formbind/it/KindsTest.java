package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.formbind.FormBinder;
import org.formbind.error.RefusedPostException;
import org.formbind.it.app.Desk;
import org.formbind.test.FormField;
import org.formbind.test.FormPage;
import org.htmlunit.html.DomNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values whose class is not the declared one. */
class KindsTest {
    public sealed interface Rule extends Serializable permits Flat, Percent, Free, Group {}

    public record Flat(int amount) implements Rule {}

    public record Percent(@Max(100) int rate, String note) implements Rule {}

    public record Free() implements Rule {}

    public sealed interface Group extends Rule permits AnyOf, Season {}

    public record AnyOf(List<Rule> rules) implements Group {}

    public enum Season implements Group {
        SUMMER,
        WINTER
    }

    public record Offer(Rule first, List<@Valid Rule> rules, Set<Rule> distinct, Map<String, Rule> named)
            implements Serializable {}

    public static class Animal implements Serializable {
        public String name = "a";
    }

    public static class Dog extends Animal {
        public int tricks = 2;
    }

    public record Zoo(List<Animal> animals) implements Serializable {}

    static final String OWN_MARKUP = """
            <div bind:list="rule : *{rules}" th:switch="${#formbind.kind(rule)}">
              <input th:case="'Flat'" bind:field="${rule.amount}">
              <input th:case="'Percent'" bind:field="${rule.rate}">
              <button bind:remove>Remove</button>
            </div>
            <button bind:add="*{rules}" bind:kind="Flat">Add an amount</button>
            <button bind:add="*{rules}" bind:kind="Percent">Add a percentage</button>""";

    @Provide
    Arbitrary<Offer> offers() {
        return anyOffer();
    }

    static Arbitrary<Offer> anyOffer() {
        Arbitrary<Rule> rule = rule(2);
        return Combinators.combine(
                        rule.injectNull(0.2),
                        rule.list().ofMaxSize(3),
                        rule.list().ofMaxSize(2).<Set<Rule>>map(LinkedHashSet::new),
                        Arbitraries.maps(Arbitraries.of("it's", "", "a]b", "x\ny", "@type"), rule)
                                .ofMaxSize(2)
                                .<Map<String, Rule>>map(LinkedHashMap::new))
                .as(Offer::new);
    }

    private static Arbitrary<Rule> rule(int depth) {
        Arbitrary<Rule> plain = Arbitraries.oneOf(
                Arbitraries.integers().between(0, 9).map(Flat::new),
                Arbitraries.integers().between(0, 9).map(rate -> new Percent(rate, "n" + rate)),
                Arbitraries.<Rule>of(new Free(), Season.WINTER));
        return depth == 0
                ? plain
                : Arbitraries.oneOf(plain, rule(depth - 1).list().ofMaxSize(2).map(AnyOf::new));
    }

    @Property(tries = 80, seed = "20301231")
    void theLawHoldsForEveryKind(@ForAll("offers") Offer offer, @ForAll boolean editable, @ForAll boolean fresh) {
        Desk<Offer> desk = new Desk<Offer>(offer, "<bind:editor editable=`" + editable + "`/>") {};
        (fresh ? desk.fresh() : desk).open().submit().assertAccepted();
        assertThat(desk.stored).isEqualTo(offer);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anEditorAddsEachKindAtAnyDepthAndThroughErrors(boolean script) {
        Desk<Offer> desk = new Desk<Offer>(
                new Offer(null, List.of(), Set.of(), Map.of()), "novalidate", "<bind:editor editable/>") {};
        FormPage page = desk.open(script);
        assertThat(page.html().querySelectorAll("[value^='add:rules']"))
                .extracting(DomNode::getTextContent)
                .containsExactly("Add: Flat", "Add: Percent", "Add: Free", "Add: Any of", "Add: Season");
        page.field("first").field("@type").choose("Free");
        page.field("rules").add("Free");
        page.field("rules")
                .add("AnyOf")
                .field("rules")
                .add("Flat")
                .field("amount")
                .type("4");
        page.field("named").add("Flat").rename("it's").field("amount").type("5");
        FormField rate = page.field("rules").add("Percent").field("rate").type("101");
        page.submit();
        rate.assertErrors("must be less than or equal to 100").type("9");
        page.submit().assertAccepted();
        assertThat(desk.stored)
                .isEqualTo(new Offer(
                        new Free(),
                        List.of(new Free(), new AnyOf(List.of(new Flat(4))), new Percent(9, "")),
                        Set.of(),
                        Map.of("it's", new Flat(5))));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRowsMarkupSwitchesOnItsKind(boolean script) {
        Desk<Offer> desk = new Desk<Offer>(
                new Offer(null, List.of(new Percent(1, "kept"), new Flat(2)), null, null), OWN_MARKUP) {};
        FormPage page = desk.open(script);
        page.field("rules").row(1).remove();
        page.field("rules").add("Flat").field("amount").type("3");
        page.field("rules").row(0).field("rate").type("7");
        page.submit().assertAccepted();
        assertThat(desk.stored.rules()).containsExactly(new Percent(7, "kept"), new Flat(3));
    }

    @Test
    void anUndeclaredSubclassIsKeptWhereItIsStoredAndElseExplained() {
        Desk<Zoo> desk = new Desk<Zoo>(new Zoo(List.of(new Dog())), "<bind:editor/>") {};
        desk.open().submit().assertAccepted();
        assertThat(desk.stored.animals().get(0)).isInstanceOf(Dog.class);
        Map<String, String[]> fields = SealsTest.fieldsOf(desk.open());
        assertThatThrownBy(() -> FormBinder.create().bind(fields, Zoo.class))
                .isInstanceOf(RefusedPostException.class)
                .hasMessage(
                        "Cannot build Animal at \"animals[0]\". The page rendered a subclass, whose own properties would be lost. Seal the type, or name its kinds with @FormKinds.");
    }
}
