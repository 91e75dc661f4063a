package org.formbind.it.app;

import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.BindForm;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.SessionAttributes;
import org.springframework.web.bind.support.SessionStatus;

/** The handlers of the manual's recipes. */
@Controller
@RequestMapping("/recipes")
@SessionAttributes("draft")
class RecipesController {
    record Search(String text, Set<DayOfWeek> days) {}

    @GetMapping("/search")
    String search(@BindForm Search search, BindingResult result) {
        return "recipes/search";
    }

    @ModelAttribute("draft")
    Doc draft() {
        return new Doc();
    }

    @GetMapping("/wizard/{step}")
    String show(@PathVariable int step) {
        return "recipes/wizard";
    }

    @PostMapping("/wizard/{step}")
    String next(@PathVariable int step, @BindForm("draft") Doc draft, BindingResult result, SessionStatus session) {
        if (result.hasErrors()) {
            return "recipes/wizard";
        }
        if (step == 1) {
            return "redirect:/recipes/wizard/2";
        }
        session.setComplete();
        return "recipes/done";
    }

    public record Question(long id, String text, String type, boolean required) {}

    @ModelAttribute("questions")
    List<Question> questions() {
        return List.of(new Question(17, "Your name", "text", true), new Question(4, "Your birthday", "date", false));
    }

    @GetMapping("/questions")
    String ask(Model model) {
        model.addAttribute("answers", Map.of());
        return "recipes/questions";
    }

    @PostMapping("/questions")
    String answer(@BindForm Map<Long, String> answers, BindingResult result, Model model) {
        for (Question question : questions()) {
            if (question.required() && answers.getOrDefault(question.id(), "").isBlank()) {
                result.rejectValue("[" + question.id() + "]", "required", "Answer this question");
            }
        }
        model.addAttribute("draft", answers);
        return result.hasErrors() ? "recipes/questions" : "recipes/done";
    }

    @GetMapping("/rows")
    String rows(Model model) {
        model.addAttribute(new Doc());
        return "recipes/rows";
    }

    @PostMapping("/rows")
    String saveRows(@BindForm Doc doc, BindingResult result, Model model) {
        model.addAttribute("draft", doc);
        return result.hasErrors() ? "recipes/rows" : "recipes/done";
    }
}
