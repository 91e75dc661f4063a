package org.formbind.demo.pages;

import java.util.List;
import java.util.Map;
import org.formbind.BindForm;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.StringUtils;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/report")
class ReportController {
    /** In an application, the report's definition would name these. */
    @ModelAttribute("wanted")
    List<String> wanted() {
        return List.of("Customer's name", "Region [EU]", "Minimum total, in €");
    }

    @GetMapping
    String show(Model model) {
        model.addAttribute("parameters", Map.of("Region [EU]", "North"));
        return "report";
    }

    @PostMapping
    String run(@BindForm Map<String, String> parameters, BindingResult result) {
        for (String name : wanted()) {
            if (!StringUtils.hasText(parameters.get(name))) {
                result.rejectValue("[" + name + "]", "required", "Enter a value");
            }
        }
        return "report";
    }
}
