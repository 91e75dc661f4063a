package consumer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BeforeTest extends ClinicTests {
    @Test
    void formbindLeavesThePageAlone() {
        assertThat(open().html().asXml()).doesNotContain("formbind");
    }
}
