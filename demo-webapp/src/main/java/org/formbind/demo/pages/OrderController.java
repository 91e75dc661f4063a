package org.formbind.demo.pages;

import jakarta.validation.Valid;
import java.util.List;
import org.formbind.BindForm;
import org.formbind.FormChanges;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
@RequestMapping("/order")
class OrderController {
    /** As Tom Select wants it. */
    record Option(long value, String text) {}

    private final VisitorsOrder stored;
    private final Catalogue catalogue;

    OrderController(VisitorsOrder stored, Catalogue catalogue) {
        this.stored = stored;
        this.catalogue = catalogue;
    }

    /** Loaded for each request. The post is bound into a copy of this entity. */
    @ModelAttribute("order")
    PurchaseOrder order(Model model) {
        PurchaseOrder order = stored.load();
        model.addAttribute("history", order.history()).addAttribute("usualProducts", catalogue.search(""));
        return order;
    }

    @GetMapping
    String show() {
        return "order";
    }

    @GetMapping("/products")
    @ResponseBody
    List<Option> search(@RequestParam String text) {
        return catalogue.search(text).stream()
                .map(product -> new Option(product.getId(), product.getName()))
                .toList();
    }

    @PostMapping
    String save(
            @Valid @BindForm(value = "order", sealed = true) PurchaseOrder order,
            BindingResult result,
            RedirectAttributes next) {
        FormChanges changes = FormChanges.of(result);
        for (int i = 0; i < order.getLines().size(); i++) {
            OrderLine line = order.getLines().get(i);
            Product product = line.getProduct();
            // The select takes any id, also one that the search would not offer.
            if (product != null && !product.isOrderable()) {
                result.rejectValue("lines[" + i + "].product", "withdrawn", "This product cannot be ordered");
            } else if (product != null && changes.justEdited(line, "product") && !changes.justEdited(line, "price")) {
                line.setPrice(product.getPrice());
            }
        }
        if (result.hasErrors()) {
            return "order";
        }
        stored.save(
                order, changes.list().stream().map(OrderController::describe).toList());
        next.addFlashAttribute("saved", true);
        return "redirect:/order";
    }

    private static String describe(FormChanges.Change change) {
        return change.path()
                + switch (change.type()) {
                    case ADDED -> " added: " + change.newValue();
                    case REMOVED -> " removed: " + change.oldValue();
                    case MOVED -> " moved from position " + change.oldValue();
                    case CHANGED ->
                        change.newValue() instanceof MultipartFile file
                                ? ": " + file.getOriginalFilename()
                                : ": " + change.oldValue() + " → " + change.newValue();
                };
    }
}
