package org.formbind.demo.pages;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.io.Serializable;
import java.util.AbstractMap.SimpleEntry;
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

@Controller
@RequestMapping("/translations")
class TranslationsController {
    record Text(@NotBlank @Size(max = 40) String title, String body) implements Serializable {}

    record Article(Map<Locale, @Valid Text> texts, List<Map.Entry<String, String>> glossary) implements Serializable {}

    private final Store store;

    TranslationsController(Store store) {
        this.store = store;
    }

    @ModelAttribute
    Article article() {
        Map<Locale, Text> texts = new LinkedHashMap<>();
        texts.put(Locale.ENGLISH, new Text("Opening hours", "Monday to Friday\n9 to 17"));
        texts.put(Locale.GERMAN, new Text("Öffnungszeiten", "Montag bis Freitag\n9 bis 17 Uhr"));
        // Unlike a map, a list of entries may repeat a key.
        return store.load(
                new Article(texts, List.of(new SimpleEntry<>("hour", "Stunde"), new SimpleEntry<>("hour", "Uhr"))));
    }

    @GetMapping
    String show() {
        return "translations";
    }

    @PostMapping
    String save(@Valid @BindForm Article article, BindingResult result) {
        if (!result.hasErrors()) {
            store.save(article);
        }
        return "translations";
    }
}
