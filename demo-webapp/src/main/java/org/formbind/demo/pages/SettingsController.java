package org.formbind.demo.pages;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.formbind.BindForm;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/settings")
class SettingsController {
    record Settings(
            Map<String, String> headers, @Size(max = 4) Map<String, @NotNull @Min(1) Integer> timeouts)
            implements Serializable {}

    private final Store store;

    SettingsController(Store store) {
        this.store = store;
    }

    @ModelAttribute
    Settings settings() {
        Map<String, String> headers = new LinkedHashMap<>();
        headers.put("Cache-Control", "no-store, private");
        headers.put("it's \"any\" key[0]", "${stays} <text>");
        return store.load(new Settings(headers, Map.of("mail.connect", 30)));
    }

    @GetMapping
    String show() {
        return "settings";
    }

    @PostMapping
    String save(@Valid @BindForm Settings settings, BindingResult result) {
        if (!result.hasErrors()) {
            store.save(settings);
        }
        return "settings";
    }
}
