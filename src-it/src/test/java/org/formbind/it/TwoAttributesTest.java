package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.formbind.it.app.Desk;
import org.formbind.it.app.Stage;
import org.formbind.test.FormPage;
import org.formbind.test.FormTester;
import org.junit.jupiter.api.Test;

/** A handler with a second model attribute, which Spring binds from the post of one of Formbind's pages. */
class TwoAttributesTest {
    @Test
    void springSeesItsOwnFieldsAndNoneOfTheRows() {
        Desk.TEMPLATES.put("two", """
                <form method="post" th:object="${doc}"><bind:list field="*{words}"/>
                <input name="note"><input type="checkbox" name="notify"><button>Save</button></form>""");
        FormPage page = FormTester.of(Stage.url("")).withoutScript().open("/two");
        page.field("note").type("hello");
        page.field("notify").tick(true);
        page.field("words").row(0).type("w");

        assertThat(page.submit("Save").text()).isEqualTo("[w, v] hello true [untouched]");
    }
}
