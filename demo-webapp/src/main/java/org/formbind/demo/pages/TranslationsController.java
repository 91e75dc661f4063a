package org.formbind.demo.pages;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.formbind.BindForm;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.SessionAttributes;

@Controller
@RequestMapping("/translations")
@SessionAttributes("article")
class TranslationsController {
    record Text(@NotBlank @Size(max = 40) String title, String body) {}

    record Article(Map<Locale, @Valid Text> texts, List<Map.Entry<String, String>> glossary) {}

    @ModelAttribute
    Article article() {
        Map<Locale, Text> texts = new LinkedHashMap<>();
        texts.put(Locale.ENGLISH, new Text("Opening hours", "Monday to Friday\n9 to 17"));
        texts.put(Locale.GERMAN, new Text("Öffnungszeiten", "Montag bis Freitag\n9 bis 17 Uhr"));
        // Unlike a map, a list of entries may repeat a key.
        return new Article(texts, List.of(Map.entry("hour", "Stunde"), Map.entry("hour", "Uhr")));
    }

    @GetMapping
    String show() {
        return "translations";
    }

    @PostMapping
    String save(@Valid @BindForm Article article, BindingResult result) {
        return "translations";
    }
}
