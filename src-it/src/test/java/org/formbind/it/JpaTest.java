package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.TreeMap;
import org.formbind.it.app.Invoice;
import org.formbind.it.app.Stage;
import org.formbind.it.browser.Browser;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.transaction.support.TransactionTemplate;

/** Hibernate on H2, with a collection that removes its orphans and a map of plain values. */
class JpaTest {
    private final EntityManager entities = Stage.application().getBean(EntityManager.class);
    private final TransactionTemplate transaction = Stage.application().getBean(TransactionTemplate.class);

    @BeforeEach
    void showTheEditor() {
        Stage.page(
                "<form th:object='${invoice}' method='post' novalidate><bind:summary/><bind:editor editable='true'/><button id='save'>Save</button></form>",
                sample -> {});
    }

    @ParameterizedTest
    @EnumSource(names = {"HTMLUNIT", "HTMLUNIT_NO_SCRIPT"})
    void removeReorderAddAndEdit(Browser.Kind kind) {
        Invoice invoice = stored("A", "B", "C");
        Browser browser = kind.open("invoices/" + invoice.id)
                .press("[value='remove:positions[0]']")
                .press("[value='up:positions[2]']")
                .type("#invoice-positions-1-title", "wrong");
        RowButtonsTest.typeInFocused(browser.press("[value='add:positions']"), "NEW");
        List<String> keys = browser.values("[name$='.Key']");
        browser.type("#invoice-notes-" + keys.indexOf("renamed") + "-key", "a]b")
                .press("[value='remove:notes[" + keys.indexOf("old") + "]']")
                .save();
        assertThat(browser.complaints()).containsExactly("wrong: must match \"[A-Z]+\"");
        assertThat(reloaded(invoice)).isEqualTo("[A/a, B/b, C/c] {it's=1, old=2, renamed=3}");

        browser.type("#invoice-positions-1-title", "EDITED").save();
        assertThat(reloaded(invoice)).isEqualTo("[C/c, EDITED/b, NEW/null] {a]b=3, it's=1}");
        assertThat(entities.find(Invoice.Position.class, invoice.positions.get(0).id))
                .isNull();
        assertThat(entities.find(Invoice.Position.class, invoice.positions.get(1).id).title)
                .isEqualTo("EDITED");
    }

    @Test
    void anotherParentsChildIsRefusedEveryTime() {
        Invoice mine = stored("A");
        Invoice theirs = stored("B");
        Browser browser = Browser.Kind.HTMLUNIT
                .open("invoices/" + mine.id)
                .type("[name='positions[0].id']", theirs.positions.get(0).id.toString())
                .save()
                .save();
        assertThat(browser.texts(".bind-error")).containsExactly("This item does not belong here, or was deleted");
        assertThat(reloaded(mine) + reloaded(theirs)).startsWith("[A/a]").contains("[B/b]");
    }

    private Invoice stored(String... titles) {
        Invoice invoice = Invoice.of(titles);
        transaction.executeWithoutResult(status -> entities.persist(invoice));
        return invoice;
    }

    private String reloaded(Invoice invoice) {
        return transaction.execute(status -> {
            Invoice found = entities.find(Invoice.class, invoice.id);
            return found.positions + " " + new TreeMap<>(found.notes);
        });
    }
}
