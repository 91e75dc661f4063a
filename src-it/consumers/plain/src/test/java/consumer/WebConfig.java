package consumer;

import java.util.List;
import java.util.Map;
import org.formbind.BindForm;
import org.formbind.dialect.FormbindDialect;
import org.formbind.web.FormbindConfigurer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.thymeleaf.spring6.SpringTemplateEngine;
import org.thymeleaf.spring6.view.ThymeleafViewResolver;
import org.thymeleaf.templateresolver.ClassLoaderTemplateResolver;

@Configuration
@EnableWebMvc
@Import(WebConfig.GridController.class)
class WebConfig {
    @Bean
    FormbindConfigurer formbindConfigurer() {
        return new FormbindConfigurer();
    }

    @Bean
    FormbindDialect formbindDialect() {
        return new FormbindDialect();
    }

    @Bean
    ThymeleafViewResolver views(FormbindDialect formbind) {
        ClassLoaderTemplateResolver templates = new ClassLoaderTemplateResolver();
        templates.setSuffix(".html");
        SpringTemplateEngine engine = new SpringTemplateEngine();
        engine.setTemplateResolver(templates);
        engine.addDialect(formbind);
        ThymeleafViewResolver views = new ThymeleafViewResolver();
        views.setTemplateEngine(engine);
        return views;
    }

    @Controller
    static class GridController {
        @GetMapping("/grid")
        String show(Model model) {
            model.addAttribute("grid", Map.of(7, List.of(List.of(true, false), List.of(), List.of(true))));
            return "grid";
        }

        @PostMapping("/grid")
        @ResponseBody
        String save(@BindForm Map<Integer, List<List<Boolean>>> grid) {
            return grid.toString();
        }
    }
}
