package org.formbind.demo.pages;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/")
class HomeController {
    record Item(@NotBlank String name, @Min(1) int count) {}

    record Basket(List<@Valid Item> items) {}

    @GetMapping
    String show(Model model) {
        model.addAttribute(new Basket(List.of(new Item("Green tea", 2), new Item("Teapot", 1))));
        return "home";
    }

    @PostMapping
    String save(@Valid Basket basket, BindingResult result) {
        return "home";
    }
}
