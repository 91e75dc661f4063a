package org.formbind.demo.pages;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import org.formbind.BindForm;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/blocks")
class BlocksController {
    sealed interface Block {}

    record Heading(@NotBlank String text) implements Block {}

    record Gallery(List<String> images, boolean captions) implements Block {}

    record Divider() implements Block {}

    record Article(List<@Valid Block> blocks) {}

    @GetMapping
    String show(Model model) {
        model.addAttribute(
                new Article(List.of(new Heading("Tea"), new Divider(), new Gallery(List.of("leaf.png"), true))));
        return "blocks";
    }

    @PostMapping
    String save(@Valid @BindForm Article article, BindingResult result) {
        return "blocks";
    }
}
