package shop;

import jakarta.validation.Valid;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.server.ResponseStatusException;

@Controller
@RequestMapping({"/orders/new", "/orders/{number}"})
class OrderController {
    private final Orders orders;

    OrderController(Orders orders) {
        this.orders = orders;
    }

    @ModelAttribute
    Order order(@PathVariable Optional<Long> number) {
        return number.isEmpty()
                ? new Order()
                : orders.findById(number.get()).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
    }

    @GetMapping
    String show() {
        return "order";
    }

    @PostMapping
    String save(@Valid Order order, BindingResult result) {
        return result.hasErrors() ? "order" : "redirect:/orders/" + orders.save(order).id;
    }
}
