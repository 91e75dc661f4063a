package org.formbind.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.formbind.FormBinder;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkupTest {
    record Line(String sku, boolean giftWrapped) {}

    record Shop(List<Line> lines, Map<String, Integer> prices, List<List<String>> table) {}

    private final Templates templates = new Templates(new FormbindDialect());
    private final Map<String, Object> model = Map.of(
            "shop",
            new Shop(
                    List.of(new Line("A1", true)),
                    Map.of("apple", 3),
                    Collections.nCopies(12, Collections.nCopies(12, ""))));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<bind:list field='${shop.lines}'/><bind:dictionary field='${shop.prices}'/>",
                "<p bind:list='l : ${shop.lines}'><input bind:field='${l.sku}'><input bind:field='${l.giftWrapped}'></p><p data-bind-dictionary='e : *{prices}'><input data-bind-field='${e.value}' data-x='1'></p>"
            })
    void bothStylesWriteTheWireFormat(String template) {
        assertThat(Templates.fieldsOf(templates.render(template, model)).entrySet())
                .filteredOn(field -> !field.getKey().equals("_formbind.page"))
                .extracting(field -> field.getKey() + Arrays.toString(field.getValue()))
                .containsExactlyInAnyOrder(
                        "lines[0].sku[A1]",
                        "_lines[0].giftWrapped[on]",
                        "lines[0].giftWrapped[true]",
                        "lines.Index[0., ]",
                        "prices[0].Value[3]",
                        "prices.Index[0., ]",
                        "prices[0].Key[apple]");
    }

    @Test
    void idsAreUniqueAndEachHasItsLabel() {
        Document page = templates.render("<bind:editor field='${shop}'/>", model);
        assertThat(page.select("[id]").eachAttr("id"))
                .contains("shop-table-1-11", "shop-table-11-1")
                .doesNotHaveDuplicates()
                .isEqualTo(page.select("label").eachAttr("for"));
        assertThat(page.select("label").eachText()).startsWith("Sku", "Gift wrapped", "apple");
    }

    @Test
    void anAttributeThatHoldsAnExpressionMeansTheSameWithThBeforeIt() {
        Document page = templates.render(
                "<bind:dictionary field='${shop.prices}' th:editable='${1 < 2}'/><bind:dictionary field='${shop.prices}' th:keys=\"${ {'pear'} }\"/>",
                model);
        assertThat(page.select(".bind-add")).hasSize(1);
        assertThat(page.select("label").eachText()).endsWith("pear");
        assertThat(page.select("[editable], [keys]")).isEmpty();
    }

    @Test
    void otherAttributesGoOntoTheOuterElement() {
        Element outer = templates
                .render(
                        "<bind:dictionary field='${shop.prices}' id='own' class='wide' th:classappend='tall' th:data-count='${1 + 1}' label='A &amp; B'/>",
                        model)
                .body()
                .child(0);
        assertThat(outer.attributes())
                .extracting(Object::toString)
                .containsExactlyInAnyOrder("class=\"bind-dictionary wide tall\"", "id=\"own\"", "data-count=\"2\"");
        assertThat(outer.selectFirst("legend").text()).isEqualTo("A & B");
    }

    @Test
    void aControlKeepsTheAuthorsAttributesAndTheStatusVariableWorks() {
        Document page = templates.render(
                "<p bind:list='l, s : ${shop.lines}' th:title='${s.count}'><input placeholder='a &amp; \"b\"' readonly value='prototype' bind:field='${l.sku}'></p>",
                model);
        assertThat(page.selectFirst("p").attr("title")).isEqualTo("1");
        assertThat(page.selectFirst("input").attributes().asList())
                .extracting(attribute -> attribute.getKey() + "=" + attribute.getValue())
                .containsExactlyInAnyOrder(
                        "placeholder=a & \"b\"",
                        "readonly=",
                        "autocomplete=off",
                        "value=A1",
                        "name=lines[0].sku",
                        "id=shop-lines-0-sku",
                        "type=text");
    }

    @Test
    void oneBinderAndOneEngineServeManyThreads() throws Exception {
        FormBinder binder = FormBinder.create();
        ExecutorService threads = Executors.newFixedThreadPool(16);
        List<Callable<Boolean>> trips = IntStream.range(0, 2_000)
                .<Callable<Boolean>>mapToObj(i -> () -> {
                    Shop shop = new Shop(
                            Collections.nCopies(i % 5, new Line("S" + i, i % 2 == 0)),
                            Map.of("k" + i, i),
                            List.of(List.of("c" + i)));
                    Document page = templates.render(
                            "<p bind:list='l : ${shop.lines}'><bind:editor field='${l}'/></p><bind:editor field='${shop.prices}'/><bind:editor field='${shop.table}'/>",
                            Map.of("shop", shop));
                    return shop.equals(
                            binder.bind(Templates.fieldsOf(page), Shop.class).value());
                })
                .toList();
        for (Future<Boolean> trip : threads.invokeAll(trips)) {
            assertThat(trip.get()).isTrue();
        }
        threads.shutdown();
    }
}
