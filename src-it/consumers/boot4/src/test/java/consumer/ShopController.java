package consumer;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;

@Controller
class ShopController {
    record Line(@NotBlank String sku) {}

    record Shop(Map<String, Integer> prices, List<@Valid Line> lines) {}

    final List<Shop> shops = new ArrayList<>();

    @GetMapping("/shop")
    String show(Model model) {
        model.addAttribute(new Shop(Map.of("it's", 3), List.of(new Line("A1"))));
        return "shop";
    }

    @PostMapping("/shop")
    String save(@Valid Shop shop, BindingResult result) {
        if (result.hasErrors()) {
            return "shop";
        }
        shops.add(shop);
        return "redirect:/shop";
    }
}
