package org.formbind.demo.pages;

import java.util.List;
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
@RequestMapping("/filters")
@SessionAttributes("query")
class FiltersController {
    enum Direction {
        ASCENDING,
        DESCENDING
    }

    record Filter(String text, boolean exact) {}

    record Query(Map<String, Filter> filters, Map.Entry<String, Direction> sort) {}

    @ModelAttribute
    Query query() {
        return new Query(Map.of("title", new Filter("tea", false)), Map.entry("price", Direction.ASCENDING));
    }

    @ModelAttribute("columns")
    List<String> columns() {
        return List.of("maker's name", "price");
    }

    @GetMapping
    String show() {
        return "filters";
    }

    @PostMapping
    String search(@BindForm Query query, BindingResult result) {
        return "filters";
    }
}
