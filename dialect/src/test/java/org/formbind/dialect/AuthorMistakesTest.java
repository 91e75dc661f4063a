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
        <input bind:field="*{parts[__${1}__].name}"> | bind:field="*{parts[__${1}__].name}": A path is not preprocessed. Write [${expression}] without the underscores.
        <input bind:field="*{numbered['x']}">       | bind:field="*{numbered['x']}": "x" is no key for "numbered". Its keys are of type Integer.
        <input type="radio" bind:field="*{name}">   | bind:field="*{name}": A radio for "name" must say what it stands for. Give it a value or th:value.
        <div bind:field="*{name}"></div>            | bind:field="*{name}": A <div> is no control. Put the attribute on an input, select or textarea.
        <p bind:list="*{parts}"></p>                | bind:list="*{parts}": Name the row variable, as in "row : *{rows}" or "row, status : *{rows}".
        <p bind:list="n : *{notes}"></p>            | bind:list="n : *{notes}": "notes" is a Map, and no list, set or array. Use dictionary.
        <button bind:remove></button>               | bind:remove="": The button is in no row. Put it inside an element that has the list or dictionary attribute.
        <a bind:add="*{parts}"></a>                 | bind:add="*{parts}": A <a> cannot post a row action. Use a <button>.
        <bind:checkboxes field="*{name}"/>          | field="*{name}": "name" is a String, and no boolean. Give the checkboxes options to choose from.
        """)
    void aMistakeNamesItsLinePathAndFix(String markup, String message) {
        assertThat(failure(markup)).isEqualTo(message);
    }

    @Test
    void aRowOfThEachIsNoRow() {
        part.parts.add(new Part());
        assertThat(failure("<p th:each='p : *{parts}'><input bind:field='${p.name}'></p>"))
                .isEqualTo(
                        "bind:field=\"${p.name}\": The variable \"p\" is neither a model attribute nor a row."
                                + " Repeat with the list or dictionary attribute in place of th:each, and hand a fragment the row itself or select the object with th:object.");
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
                        "The object graph has a cycle: \"parts[0]\" is the same object as \"part\". Draw the other properties one by one, or use a form object without the back reference.");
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
