package org.formbind.demo.pages;

import static java.util.Objects.requireNonNull;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.formbind.BindForm;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
@RequestMapping("/looks")
class LooksController {
    enum Pace {
        CALM,
        BRISK
    }

    record Stop(@NotBlank String town, @Min(1) int nights) {}

    record Trip(@NotBlank @Email String email, Pace pace, boolean insured, String wishes, List<@Valid Stop> stops) {}

    private static final Map<String, String> STYLESHEETS = Map.of(
            "plain", "/plain.css",
            "bootstrap", "/webjars/bootstrap/5.3.3/css/bootstrap.min.css",
            "tailwind", "/utilities.css");

    /** A theme's name may be a template's, so a visitor picks only among ours. */
    @ModelAttribute
    void switches(@RequestParam(defaultValue = "") String theme, Locale locale, Model model) {
        String known = STYLESHEETS.containsKey(theme) ? theme : "bootstrap";
        model.addAttribute("theme", known)
                .addAttribute(
                        "stylesheet",
                        requireNonNull(STYLESHEETS.get(known))
                                .replace(".min", locale.getLanguage().equals("ar") ? ".rtl.min" : ".min"))
                .addAttribute("themes", new TreeSet<>(STYLESHEETS.keySet()))
                .addAttribute(
                        "languages",
                        Stream.of("en", "de", "fr", "es", "ar")
                                .map(Locale::forLanguageTag)
                                .toList());
    }

    @GetMapping
    String show(Model model) {
        model.addAttribute(new Trip("trips@example.org", Pace.CALM, true, "", List.of(new Stop("Bergen", 2))));
        return "looks";
    }

    @PostMapping
    String save(@Valid @BindForm Trip trip, BindingResult result) {
        return "looks";
    }
}
