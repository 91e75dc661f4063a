package org.formbind.demo.pages;

import java.math.BigDecimal;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.formbind.BindForm;
import org.formbind.Bound;
import org.formbind.FormBinder;
import org.formbind.demo.frame.Outcome;
import org.formbind.error.RefusedPostException;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.StringUtils;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
@RequestMapping("/playground")
class PlaygroundController {
    record Line(String sku, int quantity) {}

    record Shop(String name, Map<String, BigDecimal> prices, List<Line> lines, List<String> tags) {}

    private final FormBinder binder = FormBinder.create();

    @ModelAttribute("samples")
    Map<String, String> samples() {
        return new TreeMap<>(Map.of(
                "ASP.NET",
                        "Prices[0].Key=green tea\nPrices[0].Value=4.50\nLines.Index=a7\nLines[a7].Sku=TEA\nLines[a7].Quantity=2",
                "jQuery", "name=Corner&prices[tea]=4.50&lines[0][sku]=TEA&lines[0][quantity]=2&tags[]=new&tags[]=hot",
                "Spring", "prices['it's']=4.50\nlines[3].sku=TEA\nlines[3].quantity=two\n_tags=on\n!name=Unnamed",
                "JSON", "{\n  \"prices\": [{\"Key\": \"tea\", \"Value\": 4.50}],\n  \"tags\": \"[\\\"new\\\"]\"\n}"));
    }

    @GetMapping
    String show(@RequestParam(defaultValue = "ASP.NET") String sample, Model model) {
        model.addAttribute("payload", samples().get(sample));
        return "playground";
    }

    /** A FormBinder needs no request. */
    @PostMapping
    String bind(@RequestParam String payload, Model model) {
        model.addAttribute("payload", payload);
        try {
            boolean json = payload.stripLeading().startsWith("{");
            Map<String, String[]> fields = json ? Map.of() : fieldsOf(payload);
            Bound<Shop> bound = json
                    ? binder.bindJson(payload.getBytes(StandardCharsets.UTF_8), Shop.class)
                    : binder.bind(fields, Shop.class);
            model.addAttribute("outcome", new Outcome(fields, bound.errors()));
        } catch (RefusedPostException e) {
            model.addAttribute("refusal", e.getMessage());
        } catch (IllegalArgumentException e) {
            model.addAttribute("refusal", "A % must have two hex digits after it. Write %25 for the sign itself.");
        }
        return "playground";
    }

    @GetMapping("/shop")
    @ResponseBody
    Shop shop() {
        return new Shop(
                "Corner", Map.of("tea [green]", new BigDecimal("4.50")), List.of(new Line("TEA", 2)), List.of("a,b"));
    }

    /** The same parameter takes a form or JSON. */
    @PostMapping("/shop")
    @ResponseBody
    ResponseEntity<Object> save(@BindForm Shop shop, BindingResult result) {
        List<String> errors = result.getFieldErrors().stream()
                .map(error -> error.getField() + ": " + error.getDefaultMessage())
                .toList();
        return result.hasErrors() ? ResponseEntity.badRequest().body(errors) : ResponseEntity.ok(shop);
    }

    private static Map<String, String[]> fieldsOf(String payload) {
        Map<String, String[]> fields = new LinkedHashMap<>();
        for (String field : StringUtils.tokenizeToStringArray(payload, "&\r\n")) {
            String[] parts = (field.contains("=") ? field : field + "=").split("=", 2);
            fields.merge(
                    URLDecoder.decode(parts[0], StandardCharsets.UTF_8),
                    new String[] {URLDecoder.decode(parts[1], StandardCharsets.UTF_8)},
                    StringUtils::concatenateStringArrays);
        }
        return fields;
    }
}
