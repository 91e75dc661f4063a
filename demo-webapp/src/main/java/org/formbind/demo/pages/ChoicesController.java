package org.formbind.demo.pages;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.formbind.BindForm;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/choices")
class ChoicesController {
    record Concert(@NotBlank String city, @Min(1) int nights) {}

    record Tour(List<@Valid Concert> concerts) {}

    /** Options in groups. */
    @ModelAttribute("cities")
    Map<String, List<String>> cities() {
        return new TreeMap<>(Map.of("Italy", List.of("Milan", "Naples", "Rome"), "Norway", List.of("Bergen", "Oslo")));
    }

    @GetMapping
    String show(Model model) {
        model.addAttribute(new Tour(List.of(new Concert("Oslo", 2))));
        return "choices";
    }

    @PostMapping
    String save(@Valid @BindForm Tour tour, BindingResult result) {
        return "choices";
    }
}
