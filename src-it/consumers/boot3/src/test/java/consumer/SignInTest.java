package consumer;

import static org.assertj.core.api.Assertions.assertThat;

import org.formbind.test.FormPage;
import org.formbind.test.FormTester;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.web.servlet.AutoConfigureMockMvc;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.test.web.servlet.MockMvc;

/** The test kit signs in through Spring Security's own page, as a person does. */
@SpringBootTest(properties = {"spring.security.user.name=clerk", "spring.security.user.password=secret"})
@AutoConfigureMockMvc
class SignInTest {
    @TestConfiguration
    static class SignIn {
        @Bean
        @Order(0)
        SecurityFilterChain withSignIn(HttpSecurity http) throws Exception {
            return http.securityMatcher("/report", "/login")
                    .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .formLogin(Customizer.withDefaults())
                    .build();
        }
    }

    @Test
    void aFormIsReachedThroughTheSignInPage(@Autowired MockMvc mvc) {
        FormPage page = FormTester.of(mvc).open("/report");
        page.field("username").type("clerk");
        page.field("password").type("secret");
        page.submit().field("parameters").entry("it's").type("2");
        assertThat(page.submit().text()).isEqualTo("{it's=2}");
    }
}
