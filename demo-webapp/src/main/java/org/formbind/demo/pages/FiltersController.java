package org.formbind.demo.pages;

import java.io.Serializable;
import java.util.AbstractMap.SimpleEntry;
import java.util.List;
import java.util.Map;
import org.formbind.BindForm;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/filters")
class FiltersController {
    enum Direction {
        ASCENDING,
        DESCENDING
    }

    record Filter(String text, boolean exact) implements Serializable {}

    record Query(Map<String, Filter> filters, Map.Entry<String, Direction> sort) implements Serializable {}

    private final Store store;

    FiltersController(Store store) {
        this.store = store;
    }

    @ModelAttribute
    Query query() {
        return store.load(
                new Query(Map.of("title", new Filter("tea", false)), new SimpleEntry<>("price", Direction.ASCENDING)));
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
        if (!result.hasErrors()) {
            store.save(query);
        }
        return "filters";
    }
}
