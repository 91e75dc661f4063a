package org.formbind.demo.pages;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.formbind.BindForm;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.context.annotation.SessionScope;

/** Each visitor has a recipe, which all of their tabs edit. */
@Controller
@SessionScope
@RequestMapping("/recipe")
class RecipeController {
    record Recipe(@NotBlank String title, @Min(1) int servings, Map<String, Integer> grams, List<String> steps) {}

    private volatile Recipe stored = new Recipe("Pancakes", 4, Map.of("Flour", 250), List.of("Whisk", "Rest", "Fry"));

    @ModelAttribute
    Recipe recipe() {
        // A copy, as a database would give.
        Recipe now = stored;
        return new Recipe(now.title(), now.servings(), new LinkedHashMap<>(now.grams()), new ArrayList<>(now.steps()));
    }

    @ModelAttribute("merge")
    boolean merge(@RequestParam(defaultValue = "true") boolean merge) {
        return merge;
    }

    @GetMapping
    String show() {
        return "recipe";
    }

    @PostMapping
    String save(@Valid @BindForm Recipe recipe, BindingResult result) {
        if (!result.hasErrors()) {
            stored = recipe;
        }
        return "recipe";
    }
}
