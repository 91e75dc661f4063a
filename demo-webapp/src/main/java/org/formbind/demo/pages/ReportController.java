package org.formbind.demo.pages;

import jakarta.persistence.EntityManager;
import java.util.List;
import org.formbind.BindForm;
import org.formbind.dynamic.DynamicForm;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/report")
class ReportController {
    private final EntityManager entities;

    ReportController(EntityManager entities) {
        this.entities = entities;
    }

    @ModelAttribute("parameters")
    DynamicForm parameters() {
        List<ReportParameter> rows = entities.createQuery("from ReportParameter order by id", ReportParameter.class)
                .getResultList();
        return DynamicForm.of(rows.stream().map(ReportParameter::toField).toList());
    }

    @GetMapping
    String show() {
        return "report";
    }

    @PostMapping
    String run(@BindForm("parameters") DynamicForm parameters, BindingResult result) {
        return "report";
    }
}
