package consumer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lombok.Builder;
import lombok.Data;
import lombok.Singular;
import lombok.Value;
import org.formbind.BindForm;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;

@SpringBootApplication
@Controller
class LombokApplication {
    @Value
    static class Price {
        String currency;
        int cents;
    }

    @Value
    @Builder
    static class Line {
        String sku;
        boolean gift;

        @Singular
        List<String> tags;
    }

    @Data
    static class Order {
        private String name;
        private boolean isUrgent;
        private Map<String, Price> prices = new LinkedHashMap<>();
        private List<Line> lines = new ArrayList<>();
    }

    Order order;

    @GetMapping("/form")
    String show(Model model) {
        model.addAttribute("form", order);
        return "form";
    }

    @PostMapping("/form")
    String save(@BindForm("form") Order posted) {
        order = posted;
        return "redirect:/form";
    }
}
