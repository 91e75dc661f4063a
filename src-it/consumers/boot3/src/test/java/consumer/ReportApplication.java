package consumer;

import java.util.Map;
import org.formbind.BindForm;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseBody;

@SpringBootApplication
@Controller
class ReportApplication {
    @Bean
    SecurityFilterChain onlyCsrf(HttpSecurity http) throws Exception {
        return http.build();
    }

    @GetMapping("/report")
    String show(Model model) {
        model.addAttribute("parameters", Map.of("it's", "1"));
        return "report";
    }

    @PostMapping("/report")
    @ResponseBody
    String run(@BindForm Map<String, String> parameters) {
        return parameters.toString();
    }
}
