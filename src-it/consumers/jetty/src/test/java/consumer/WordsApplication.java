package consumer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.formbind.BindForm;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

@SpringBootApplication
@Controller
class WordsApplication {
    @Bean
    SecurityFilterChain security(HttpSecurity http) {
        return http.authorizeHttpRequests(requests -> requests.requestMatchers("/formbind/**")
                        .permitAll()
                        .anyRequest()
                        .authenticated())
                .formLogin(Customizer.withDefaults())
                .build();
    }

    @Bean
    UserDetailsService users() {
        return name -> User.withUsername(name).password("{noop}password").build();
    }

    @ModelAttribute("words")
    List<String> words(@RequestParam(defaultValue = "1") int count) {
        return new ArrayList<>(Collections.nCopies(count, "word"));
    }

    @GetMapping("/words")
    String show() {
        return "words";
    }

    @PostMapping("/words")
    ModelAndView save(@BindForm List<String> words, BindingResult result) {
        return result.hasErrors()
                ? new ModelAndView("words")
                : new ModelAndView((model, request, response) -> {
                    response.setContentType("text/html");
                    response.getWriter().print("Saved " + words.size());
                });
    }
}
