package org.formbind.demo.pages;

import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.formbind.BindForm;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/permissions")
class PermissionsController {
    enum Right {
        READ,
        WRITE,
        SHARE,
        DELETE
    }

    record Access(Map<String, Boolean> features, Map<String, Set<Right>> roles) implements Serializable {}

    private final Store store;

    PermissionsController(Store store) {
        this.store = store;
    }

    @ModelAttribute
    Access access() {
        return store.load(new Access(
                new TreeMap<>(Map.of("Dark mode", true, "Exports", false, "Weekly digest", true)),
                new TreeMap<>(Map.of(
                        "Editor",
                        EnumSet.of(Right.READ, Right.WRITE),
                        "Guest",
                        Set.of(),
                        "Owner",
                        EnumSet.allOf(Right.class)))));
    }

    @ModelAttribute("rights")
    List<Right> rights() {
        return List.of(Right.values());
    }

    @GetMapping
    String show() {
        return "permissions";
    }

    @PostMapping
    String save(@BindForm Access access, BindingResult result) {
        if (!result.hasErrors()) {
            store.save(access);
        }
        return "permissions";
    }
}
