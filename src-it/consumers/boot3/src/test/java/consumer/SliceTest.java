package consumer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.web.servlet.AutoConfigureMockMvc;
import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;
import org.springframework.test.web.servlet.MockMvc;

@WebMvcTest
@AutoConfigureMockMvc(addFilters = false)
class SliceTest {
    @Autowired
    private MockMvc mvc;

    @Test
    void theSliceHasTheDialect() throws Exception {
        assertThat(mvc.perform(get("/report")).andReturn().getResponse().getContentAsString())
                .contains("name=\"parameters[0].Key\"");
    }

    @Test
    void theSliceHasTheBinder() throws Exception {
        mvc.perform(post("/report").param("parameters[it's]", "1"))
                .andExpect(content().string("{it's=1}"));
    }
}
