package org.formbind.it.app;

import java.time.DayOfWeek;
import java.util.Set;
import org.formbind.BindForm;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.validation.ValidationUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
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
    String next(
            @PathVariable int step,
            @RequestParam(required = false) String back,
            @BindForm("draft") Doc draft,
            BindingResult result,
            SessionStatus session) {
        if (step == 1) {
            ValidationUtils.rejectIfEmptyOrWhitespace(result, "title", "required", "Enter a title");
        }
        if (result.hasErrors()) {
            return "recipes/wizard";
        }
        if (back != null || step == 1) {
            return "redirect:/recipes/wizard/" + (back != null ? step - 1 : step + 1);
        }
        session.setComplete();
        return "recipes/done";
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
