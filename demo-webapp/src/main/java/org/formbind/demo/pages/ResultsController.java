package org.formbind.demo.pages;

import java.io.Serializable;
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

@Controller
@RequestMapping("/results")
class ResultsController {
    /** For each year, the result pages, and on each page which hits were relevant. */
    record Search(Map<Integer, List<List<Boolean>>> relevant) implements Serializable {}

    private final Store store;

    ResultsController(Store store) {
        this.store = store;
    }

    @ModelAttribute
    Search search() {
        Map<Integer, List<List<Boolean>>> relevant = new LinkedHashMap<>();
        relevant.put(2030, List.of(List.of(true, false, true), List.of(), List.of(false, false)));
        relevant.put(2029, List.of());
        relevant.put(2028, List.of(List.of(true)));
        return store.load(new Search(relevant));
    }

    @GetMapping
    String show() {
        return "results";
    }

    @PostMapping
    String save(@BindForm Search search, BindingResult result) {
        if (!result.hasErrors()) {
            store.save(search);
        }
        return "results";
    }
}
