package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.Posts.errors;

import jakarta.servlet.http.Part;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.formbind.error.RefusedPostException;
import org.formbind.web.FormbindConfigurer;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockPart;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

class RequestsTest {
    record Attachment(String title, MultipartFile file) {}

    record Upload(List<Attachment> rows, Map<String, Part> parts, List<MultipartFile> many) {}

    @RestController
    static class Endpoints {
        @RequestMapping("/map")
        String map(@BindForm Map<String, Integer> counts) {
            return counts.toString();
        }

        @PostMapping("/named")
        String named(@BindForm("n") List<Integer> numbers) {
            return numbers.toString();
        }

        @PostMapping("/cities/{city}")
        String city(@BindForm Shop.Address address) {
            return address.toString();
        }

        @PostMapping("/files")
        String files(@BindForm Upload upload) {
            return upload.rows().stream()
                            .map(row -> row.title() + ":"
                                    + (row.file() == null ? null : row.file().getOriginalFilename()))
                            .toList()
                    + " " + upload.parts().get("it's").getSubmittedFileName() + " "
                    + upload.many().size();
        }
    }

    @RestController
    static class Handling {
        @PostMapping("/")
        String save(@BindForm Shop shop) {
            return "saved";
        }

        @ExceptionHandler
        String refused(RefusedPostException e) {
            return "handled " + e.status();
        }

        @ExceptionHandler
        String invalid(MethodArgumentNotValidException e) {
            return errors(e.getBindingResult()).toString();
        }
    }

    private final Endpoints endpoints = new Endpoints();

    @Test
    void aQueryStringBinds() throws Exception {
        assertThat(Web.send(endpoints, MockMvcRequestBuilders.get("/map?b=1&a=2")))
                .isEqualTo("200 {b=1, a=2}");
    }

    @Test
    void theAttributesNameAndTheParametersAreBothPrefixes() throws Exception {
        assertThat(Web.post(endpoints, "/named", "n[0]=1")).isEqualTo("200 [1]");
        assertThat(Web.post(endpoints, "/named", "numbers=2")).isEqualTo("200 [2]");
    }

    @Test
    void aPathVariableFillsItsProperty() throws Exception {
        assertThat(Web.post(endpoints, "/cities/Oslo", "zip=1")).isEqualTo("200 Address[city=Oslo, zip=1]");
    }

    @Test
    void jsonIsReadUnderASuffixAndInItsDeclaredCharset() throws Exception {
        assertThat(Web.send(
                        endpoints,
                        MockMvcRequestBuilders.post("/map")
                                .contentType("application/vnd.shop+json;charset=windows-1252")
                                .content("{\"é\":1}".getBytes(StandardCharsets.ISO_8859_1))))
                .isEqualTo("200 {é=1}");
    }

    @Test
    void anotherContentTypeIsRefused() throws Exception {
        assertThat(Web.send(
                        endpoints,
                        MockMvcRequestBuilders.post("/map")
                                .contentType("text/xml")
                                .content("<a/>")))
                .isEqualTo(
                        "415 The content type \"text/xml\" cannot be read. Send a form, or JSON in a known charset.");
    }

    @Test
    void filesBindInRowsAndNoFileIsNull() throws Exception {
        assertThat(Web.send(
                        endpoints,
                        MockMvcRequestBuilders.multipart("/files")
                                .part(
                                        new MockPart("rows[0].file", "a.txt", new byte[1]),
                                        new MockPart("rows[1].file", "", new byte[0]),
                                        new MockPart("parts[0].Value", "b.txt", new byte[1]),
                                        new MockPart("many", "c.txt", new byte[1]),
                                        new MockPart("many", "d.txt", new byte[0]))
                                .param("rows[0].title", "A")
                                .param("rows[1].title", "B")
                                .param("parts[0].Key", "it's")))
                .isEqualTo("200 [A:a.txt, B:null] b.txt 2");
    }

    @Test
    void aFileNameWithoutItsFileIsAnError() {
        assertThat(errors("title=a&file=plan.txt", Attachment.class))
                .containsExactly("file typeMismatch: The file did not arrive, only its name");
        assertThat(errors("title=a&file=", Attachment.class)).isEmpty();
    }

    @Test
    void anApplicationCanHandleARefusal() throws Exception {
        assertThat(Web.post(new Handling(), "/", "lines[=1")).isEqualTo("200 handled 400");
    }

    @Test
    void aStandaloneMockMvcTakesTheResolver() throws Exception {
        MockMvc mvc = MockMvcBuilders.standaloneSetup(endpoints)
                .setCustomArgumentResolvers(new FormbindConfigurer().argumentResolver())
                .build();
        assertThat(mvc.perform(MockMvcRequestBuilders.get("/map?a=1"))
                        .andReturn()
                        .getResponse()
                        .getContentAsString())
                .isEqualTo("{a=1}");
    }

    @Test
    void withNoBindingResultSpringsOwnExceptionIsThrown() throws Exception {
        assertThat(Web.post(endpoints, "/map", "a=x")).isEqualTo("400 ");
        assertThat(Web.post(new Handling(), "/", "stock=x"))
                .isEqualTo("200 [stock typeMismatch: Enter a whole number]");
    }
}
