package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.it.app.Sample.map;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.formbind.it.app.Sample;
import org.formbind.it.app.Stage;
import org.formbind.it.browser.Browser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One set of scenarios, for each browser with the script on and off. */
class RowButtonsTest {
    static final String TABLE = """
    <table>
      <thead><tr><th>SKU</th><th>Quantity</th><th>Actions</th></tr></thead>
      <tbody>
        <tr bind:list="line : *{lines}">
          <td>
            <input class="sku" bind:field="${line.sku}" aria-label="SKU">
            <span bind:errors="${line.sku}"></span>
          </td>
          <td>
            <input class="quantity" bind:field="${line.quantity}" aria-label="Quantity">
            <span bind:errors="${line.quantity}"></span>
          </td>
          <td>
            <button bind:move="up">Up</button>
            <button bind:move="down">Down</button>
            <button bind:remove>Remove</button>
          </td>
        </tr>
      </tbody>
    </table>
    <button bind:add="*{lines}">Add a line</button>
    """;

    private static final String BLOCKS = """
    <button bind:add="*{lines}">Add</button>
    <table><tbody><th:block bind:list="line : *{lines}">
      <tr><td><input bind:field="${line.sku}"><input bind:field="${line.quantity}"></td></tr>
      <tr><td><button bind:move="up">Up</button><button bind:move="down">Down</button><button bind:remove>Remove</button></td></tr>
    </th:block></tbody></table>""";

    private static final String INSIDE_A_TABLE = """
    <table><tr><td><table>
      <tr bind:list="line : *{lines}">
        <td><input bind:field="${line.sku}"><input bind:field="${line.quantity}"></td>
        <td><button bind:move="up">Up</button><button bind:move="down">Down</button><button bind:remove>Remove</button></td>
        <td th:text="${lineStat.count}"></td>
      </tr>
      <tr><td><button bind:add="*{lines}">Add</button></td></tr>
    </table></td></tr></table>""";

    private static final String FRAGMENTS = """
    <ul th:with="hint='SKU'"><li bind:list="line : *{lines}" th:replace="~{:: row(${line})}"></li></ul>
    <button bind:add="*{lines}" th:text="Add"></button>
    <th:block th:if="false"><li th:fragment="row(item)" th:object="${item}">
      <input th:field="*{sku}" th:placeholder="${hint.trim()}"><input bind:field="*{quantity}">
      <button bind:move="up">Up</button><button bind:move="down">Down</button><button bind:remove>Remove</button>
    </li></th:block>""";

    static Stream<Arguments> layouts() {
        return Arrays.stream(Browser.Kind.values())
                .flatMap(kind -> Stream.of(
                                TABLE,
                                BLOCKS,
                                INSIDE_A_TABLE,
                                FRAGMENTS,
                                "<bind:list field='*{lines}' editable='true'/>")
                        .flatMap(markup ->
                                Stream.of("loaded", "session").map(path -> Arguments.of(kind, path, markup))));
    }

    static Browser typeInFocused(Browser browser, String text) {
        return browser.type("#" + browser.focused("id"), text);
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void addRemoveAndMoveKeepTypedTextAndStoredObjects(Browser.Kind kind, String path, String markup) {
        Stage stage = Stage.form(markup, sample -> sample.lines = Sample.lines("A", "B", "C"));
        Browser browser = kind.open(path).type("#sample-lines-1-sku", "").press("[value='remove:lines[0]']");
        assertThat(browser.focused("id")).isEqualTo("sample-lines-1-sku");
        browser.press("[value='up:lines[2]']");
        assertThat(browser.focused("value")).isEqualTo("up:lines[2]");
        typeInFocused(browser.press("[value='add:lines']"), "N")
                .press("[value='down:lines[1]']")
                .press("[value='add:lines']");
        assertThat(browser.values("[name$='.sku']")).containsExactly("C", "N", "", "");
        assertThat(browser.values("[name$='.quantity']")).containsOnly("1");
        assertThat(stage.saved).isNull();
        assertThat(stage.posts).hasValue(kind.hasScript() ? 0 : 5);

        browser.type("#sample-lines-1-sku", "B2").save();
        assertThat(stage.sample().lines).hasToString("[C/1/c, N/1, B2/1/b]");
    }

    @ParameterizedTest
    @EnumSource
    void removingTheLastRowSavesAnEmptyList(Browser.Kind kind) {
        Stage stage = Stage.form(TABLE, sample -> sample.lines = Sample.lines("A"));
        Browser browser = kind.open("loaded").press("[value='remove:lines[0]']");
        assertThat(browser.focused("value")).isEqualTo("add:lines");
        browser.save();
        assertThat(stage.sample().lines).isEmpty();
    }

    static Stream<Arguments> nested() {
        return Arrays.stream(Browser.Kind.values())
                .flatMap(kind -> Stream.of("<bind:editor field='*{trees}' editable='true'/>", """
    <div th:replace="~{:: level(*{trees})}"></div>
    <th:block th:if="false"><div th:fragment="level(nodes)">
      <ul><li bind:list="node : ${nodes}">
        <input bind:field="${node.name}"><button bind:remove>Remove</button>
        <div th:object="${node}"><div th:replace="~{:: children}"></div></div>
      </li></ul>
      <button bind:add="${nodes}">Add</button>
    </div><div th:fragment="children">
      <ul><li bind:list="child : *{children}" th:object="${child}">
        <input bind:field="*{name}"><button bind:remove>Remove</button>
        <div th:replace="~{:: children}"></div>
      </li></ul>
      <button bind:add="*{children}">Add</button>
    </div></th:block>""")
                        .map(markup -> Arguments.of(kind, markup)));
    }

    @ParameterizedTest
    @MethodSource("nested")
    void rowsGoInsideRowsThatWereJustAdded(Browser.Kind kind, String markup) {
        Stage stage = Stage.form(markup, sample -> sample.trees = List.of(new Sample.Tree("gone", null)));
        Browser browser = kind.open("fresh").press("[value='remove:trees[0]']");
        String collection = "trees";
        for (String name : List.of("a", "b", "c", "d")) {
            browser.press("[value='add:" + collection + "']");
            collection = browser.focused("name").replace(".name", ".children");
            typeInFocused(browser, name);
        }
        assertThat(browser.attributes("[id]", "id")).doesNotHaveDuplicates();
        browser.save();
        assertThat(stage.sample().trees)
                .hasToString(
                        "[Tree[name=a, children=[Tree[name=b, children=[Tree[name=c, children=[Tree[name=d, children=[]]]]]]]]]");
    }

    @ParameterizedTest
    @EnumSource
    void aNullListOfListsGetsItsFirstCell(Browser.Kind kind) {
        Stage stage =
                Stage.form("<input bind:field='*{text}'><bind:list field='*{table}' editable='true'/>", sample -> {});
        Browser browser =
                kind.open("fresh").type("#sample-text", "typed elsewhere").press("[value='add:table']");
        typeInFocused(browser.press("[value^='add:table[']"), "cell").save();
        assertThat(stage.sample().text + stage.sample().table).isEqualTo("typed elsewhere[[cell]]");
    }

    static Stream<Arguments> storage() {
        return Arrays.stream(Browser.Kind.values())
                .flatMap(kind -> Stream.of("loaded", "session").map(path -> Arguments.of(kind, path)));
    }

    @ParameterizedTest
    @MethodSource("storage")
    void aRepeatedKeyIsAnErrorOnTheLaterRowAndARenameKeepsItsObject(Browser.Kind kind, String path) {
        Stage stage = Stage.form(
                "<bind:dictionary field='*{bySku}' editable='true'/>",
                sample -> sample.bySku = map("a", Sample.Line.of("A", "1"), "b", Sample.Line.of("B", "2")));
        Browser browser = kind.open(path)
                .type("#sample-bySku-0-key", "same")
                .type("#sample-bySku-1-key", "same")
                .press("[value='add:bySku']")
                .save();
        assertThat(browser.values("[name$='.Key']")).containsExactly("same", "same", "");
        assertThat(browser.attributes("[aria-invalid]", "id")).containsExactly("sample-bySku-1-key");
        assertThat(browser.complaints()).containsExactly("same: Another row has this key");
        browser.type("#sample-bySku-1-key", "a").press("[value='up:bySku[1]']").save();
        assertThat(stage.sample().bySku).hasToString("{a=B/1/2, same=A/1/1}");
    }

    @ParameterizedTest
    @EnumSource
    void sizeDisablesButtonsAtItsBounds(Browser.Kind kind) {
        Stage.form("<bind:list field='*{bounded}' editable='true'/>", sample -> sample.bounded = List.of("a"));
        Browser browser = kind.open("fresh");
        assertThat(browser.texts("button[disabled]")).containsExactly("Remove");
        assertThat(browser.press("[value='add:bounded']").texts("button[disabled]"))
                .containsExactly("Add");
        assertThat(browser.press("[value='remove:bounded[0]']").texts("button[disabled]"))
                .containsExactly("Remove");
        assertThat(browser.texts("label")).containsExactly("Bounded 1");
    }

    @ParameterizedTest
    @EnumSource
    void enterSaves(Browser.Kind kind) {
        Stage stage = Stage.form(TABLE, sample -> sample.lines = Sample.lines("A", "B", "C"));
        kind.open("fresh").enter("#sample-lines-1-sku");
        assertThat(stage.sample().lines).hasToString("[A/1, B/1, C/1]");
        kind.open("fresh").press("[value='remove:lines[0]']").enter("#sample-lines-1-sku");
        assertThat(stage.sample().lines).hasToString("[B/1, C/1]");
    }

    @ParameterizedTest
    @EnumSource
    void rowsThatTheTemplateFiltersOutSurviveInTheirPlace(Browser.Kind kind) {
        Stage stage = Stage.form(
                "<ul><li bind:list='line : *{lines}' th:if='${line.sku < \"X\"}'><button bind:remove>Remove</button></li></ul>",
                sample -> sample.lines = Sample.lines("X", "A", "Y", "B", "Z"));
        kind.open("loaded").press("[value='remove:lines[1]']").save();
        assertThat(stage.sample().lines).hasToString("[X/1/x, Y/1/y, B/1/b, Z/1/z]");
    }

    @Test
    void withoutTheScriptThePageSaysThatNothingIsSaved() {
        Stage.form("<bind:summary/>" + TABLE, sample -> sample.lines = Sample.lines("A"));
        Browser browser = Browser.Kind.HTMLUNIT_NO_SCRIPT
                .open("fresh")
                .type(".quantity", "")
                .press("[value='add:lines']");
        assertThat(browser.texts(".bind-summary li")).containsExactly("Your changes are not saved yet");
        assertThat(browser.complaints()).isEmpty();
        assertThat(browser.values(".quantity")).containsExactly("", "1");
    }
}
