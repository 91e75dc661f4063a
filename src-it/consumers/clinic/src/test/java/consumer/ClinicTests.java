package consumer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.formbind.test.FormPage;
import org.formbind.test.FormTester;
import org.htmlunit.html.DomNode;
import org.htmlunit.html.HtmlInput;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;
import org.springframework.test.web.servlet.MockMvc;

/** What has to hold both before and after the search and replace. */
@WebMvcTest
abstract class ClinicTests {
    @Autowired
    private MockMvc mvc;

    @Autowired
    private ClinicApplication clinic;

    FormPage open() {
        return FormTester.of(mvc).open("/pets/7");
    }

    @Test
    void anEditIsSavedButNotAnotherId() {
        FormPage page = open();
        page.labelled("Born").assertShows("2020-03-04").type("2021-05-06");
        page.labelled("Species").assertShows("dog").choose("cat");
        page.labelled("Visit 2").type("Limps, a little");
        page.labelled("Chipped").tick(false);
        page.html().<HtmlInput>getElementByName("id").setValue("8");
        page.submit().assertAccepted();
        assertThat(clinic.saved)
                .extracting("id", "name", "born", "species.id", "chipped")
                .containsExactly(7, "Whiskers", LocalDate.of(2021, 5, 6), 1, false);
        assertThat(clinic.saved.getVisits())
                .extracting(Pet.Visit::getReason)
                .containsExactly("Check-up", "Limps, a little");
    }

    @Test
    void theInputFragmentShowsAnErrorAndKeepsTheRest() {
        FormPage page = open();
        page.labelled("Name").type(" ");
        page.labelled("Species").choose("cat");
        page.submit();
        assertThat(page.html().querySelectorAll(".faulty"))
                .extracting(DomNode::asNormalizedText)
                .singleElement()
                .asString()
                .contains("Name", "must not be blank");
        page.labelled("Species").assertShows("cat");
    }
}
