package org.formbind.dialect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.NestedExceptionUtils;
import org.thymeleaf.exceptions.TemplateProcessingException;

class AuthorMistakesTest {
    public static class Part {
        public String name;
        public List<Part> parts = new ArrayList<>();
        public Map<String, String> notes = new HashMap<>();
        public Map<Integer, String> numbered;
    }

    private final Part part = new Part();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        <input bind:field="*{nmae}">                | bind:field="*{nmae}": "part" is a Part, which has no property "nmae". Use one of: name, parts, notes, numbered.
        <input bind:field="name">                   | bind:field="name": That is no path. Write *{a.b} or ${x.a.b}, with ['text'], [3] or [${expression}] to pick an entry.
        <input bind:field="${other.name}">          | bind:field="${other.name}": The model has no attribute "other". Add it in the controller.
        <bind:editor properties="nmae"/>            | "part" has no property "nmae". Write paths from the editor's field, with no subscripts, as in lines.sku.
            <bind:editor layout="grid"/>                | There is no layout "grid". Write table, or leave the attribute out.
            <p bind:list="p : *{parts}" bind:allow></p> | bind:list="p : *{parts}": Say what a script may do to the rows: any of add, remove, move and rename.
            <bind:content/>                             | The content element is for the fragments of a theme. Render a field with an editor element.
        <input bind:field="*{numbered['x']}">       | bind:field="*{numbered['x']}": "x" is no key for "numbered". Its keys are of type Integer.
        <input type="radio" bind:field="*{name}">   | bind:field="*{name}": A radio for "name" must say what it stands for. Give it a value or th:value.
        <div bind:field="*{name}"></div>            | bind:field="*{name}": A <div> is no control. Put the attribute on an input, select or textarea.
        <p bind:list="*{parts}"></p>                | bind:list="*{parts}": Name the row variable, as in "row : *{rows}" or "row, status : *{rows}".
        <p bind:list="n : *{notes}"></p>            | bind:list="n : *{notes}": "notes" is a Map, and no list, set or array. Use dictionary.
        <button bind:remove></button>               | bind:remove="": The button is in no row. Put it inside an element that has the list or dictionary attribute.
        <a bind:add="*{parts}"></a>                 | bind:add="*{parts}": A <a> cannot post a row action. Use a <button>.
        <input bind:field="*{name.first}">          | bind:field="*{name.first}": "name" is a String, which has no property "first". End the path there.
            <input bind:field="*{name[0]}">             | bind:field="*{name[0]}": "name" is a String, which has no entries. Remove the subscript.
            <input bind:field="*{notes[${null}]}">      | bind:field="*{notes[${null}]}": A key or position for "notes" is null. Give it a value.
            <input bind:field="*{parts['x'].name}">     | bind:field="*{parts['x'].name}": "parts" is a list, so "x" picks nothing. Use a position from 0.
            <input bind:field="*{notes}">               | bind:field="*{notes}": "notes" is a Map, which one such control cannot hold. Name a value inside it, render it with an editor element, or register a Converter from String.
            <p bind:optional="*{name}"></p>             | bind:optional="*{name}": "name" cannot be optional. Name a property that holds a bean.
            <p bind:label="Name"></p>                   | bind:label="Name": There is nothing to label. Put the attribute on a control with a field, or on a row.
            <p bind:live></p>                           | bind:live="": A <p> is no form. Put the attribute on the form element.
            <p bind:options="${1}"></p>                 | bind:options="${1}": Name a type or a path for each list, as in "Tag=${tags}, lines.product=${products}".
            <option bind:list="p : *{parts}"></option>  | bind:list="p : *{parts}": Options are no rows. Repeat them with th:each, inside a select that has the field attribute.
            <button bind:add="*{parts}" bind:kind="X">  | bind:add="*{parts}": The rows of "parts" have no kinds. Remove the kind attribute.
            <bind:editor field="*{name}" options="'a'"/> | field="*{name}": The options are a String. Give a collection or an array.
            <bind:editor field="*{notes}" keys="${null}"/> | field="*{notes}": The keys are null. Give a collection or an array.
            <bind:checkboxes field="*{name}"/>          | field="*{name}": "name" is a String, and no boolean. Give the checkboxes options to choose from.
        """)
    void aMistakeNamesItsLinePathAndFix(String markup, String message) {
        assertThat(failure(markup)).isEqualTo(message);
    }

    @Test
    void aVariableThatHoldsNoPartOfTheFormIsNoRow() {
        assertThat(failure("<p th:each='p : ${ {{1}} }'><input bind:field='${p}'></p>"))
                .isEqualTo(
                        "bind:field=\"${p}\": The variable \"p\" holds neither a model attribute nor a part of one."
                                + " Repeat over the form's own rows and not over copies, and hand a fragment the row or a property's name.");
    }

    @Test
    void whatIsPastedIntoAPathIsNeverEvaluated() {
        part.name = "notes[${T(java.lang.System).exit(1)}]";
        assertThat(failure("<input bind:field='*{__${part.name}__}'>"))
                .endsWith(
                        "What is pasted into a path cannot hold an expression. Write [${expression}] in the template itself.");
    }

    /** Each line is a mistake above, with its advice followed. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <input bind:field="*{name}">                                            | name
            <input bind:field="${part.notes['x']}">                                 | notes[0].Value
            <input bind:field="*{parts[${0}].name}">                                | parts[0].name
            <input bind:field="*{numbered[3]}">                                     | numbered[0].Value
            <input type="radio" value="a" bind:field="*{name}">                     | name
            <p bind:list="p : *{parts}"><input bind:field="${p.name}"></p>          | parts[0].name
            <p bind:dictionary="n : *{notes}"></p><input bind:field="*{name}">      | name
            <p bind:list="p : *{parts}"><button bind:remove></button></p>           | _formbind.action
            <button bind:add="*{parts}"></button>                                   | _formbind.action
            <bind:editor properties="name"/>                                        | name
            <bind:list field="*{parts}" layout="table" properties="name"/>          | parts[0].name
            <p bind:list="p : *{parts}" bind:allow="move"><input bind:field="${p.name}"></p> | parts[0].name
            <p th:each="p : *{parts}"><input bind:field="${p.name}"></p>            | parts[0].name
            <input bind:field="*{[${'name'}]}">                                     | name
            <bind:editor field="*{name}" options="${ {'a'} }"/>                     | name
            """)
    void theAdviceCanBeFollowed(String markup, String name) {
        part.parts.add(new Part());
        assertThat(new Templates(new FormbindDialect())
                        .render("<form th:object='${part}'>" + markup + "</form>", Map.of("part", part))
                        .select("[name]:not([type=hidden])")
                        .eachAttr("name"))
                .containsExactly(name);
    }

    @Test
    void aNullKeyIsAnError() {
        part.notes.put(null, "x");
        assertThat(failure("<bind:editor/>"))
                .isEqualTo("The map \"notes\" has a null key, which no field can carry. Remove that entry.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<bind:editor/>",
                "<ul th:fragment='level'><li bind:list='p : *{parts}' th:object='${p}'><ul th:replace='~{:: level}'></ul></li></ul>"
            })
    void aCycleIsAnErrorAndNoStackOverflow(String markup) {
        part.parts.add(part);
        assertThat(failure(markup))
                .endsWith(
                        "The object graph has a cycle: \"parts[0]\" is the same object as \"part\". Render the other properties one by one, or use a form object without the back reference.");
    }

    private String failure(String markup) {
        String template = "<form th:object='${part}'>\n" + markup + "</form>";
        Throwable thrown = NestedExceptionUtils.getMostSpecificCause(
                catchThrowable(() -> new Templates(new FormbindDialect()).render(template, Map.of("part", part))));
        TemplateProcessingException mistake = (TemplateProcessingException) thrown;
        assertThat(mistake.getTemplateName()).isEqualTo(template);
        assertThat(mistake.getLine()).isEqualTo(2);
        return mistake.getMessage().substring(0, mistake.getMessage().indexOf(" (template: "));
    }
}
