package org.formbind.demo.pages;

import jakarta.validation.Valid;
import org.formbind.BindForm;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/order")
class OrderController {
    private final VisitorsOrder stored;

    OrderController(VisitorsOrder stored) {
        this.stored = stored;
    }

    /** Loaded for each request. The post is bound into this entity. */
    @ModelAttribute("order")
    PurchaseOrder order() {
        return stored.load();
    }

    @GetMapping
    String show() {
        return "order";
    }

    @PostMapping
    String save(@Valid @BindForm("order") PurchaseOrder order, BindingResult result) {
        if (!result.hasErrors()) {
            stored.save(order);
        }
        return "order";
    }
}
