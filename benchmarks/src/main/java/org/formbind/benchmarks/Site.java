package org.formbind.benchmarks;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Valid;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.formbind.web.FormbindConfigurer;
import org.jsoup.Jsoup;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockServletConfig;
import org.springframework.mock.web.MockServletContext;
import org.springframework.stereotype.Controller;
import org.springframework.test.context.support.TestPropertySourceUtils;
import org.springframework.ui.Model;
import org.springframework.util.StringUtils;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.thymeleaf.spring6.view.ThymeleafViewResolver;

/** An application with one stored basket, reached through Spring's dispatcher. */
final class Site {
    private final GenericWebApplicationContext context = new GenericWebApplicationContext(new MockServletContext());
    private final DispatcherServlet servlet = new DispatcherServlet(context);
    private final Pages pages;

    /** A template is the last part of the address. */
    @Controller
    static class Pages {
        private final int rows;
        private final Consumer<WebDataBinder> rules;
        private final List<BigDecimal> prices;
        private final List<String> skus;
        private Forms.Basket saved = new Forms.Basket();

        Pages(int rows, Consumer<WebDataBinder> rules) {
            this.rows = rows;
            this.rules = rules;
            this.prices = IntStream.range(0, rows)
                    .mapToObj(row -> new BigDecimal(row + ".95"))
                    .toList();
            this.skus = IntStream.range(0, rows).mapToObj(row -> "SKU-" + row).toList();
        }

        @InitBinder("basket")
        void rules(WebDataBinder binder) {
            rules.accept(binder);
        }

        @ModelAttribute
        Forms.Basket basket() {
            Forms.Basket basket = new Forms.Basket();
            for (int row = 0; row < rows; row++) {
                Line line = new Line();
                line.setSku(skus.get(row));
                line.setQuantity(row);
                line.setPrice(prices.get(row));
                line.setGift(row % 2 == 0);
                basket.getLines().add(line);
            }
            return basket;
        }

        @GetMapping("/*/{template}")
        String show(@PathVariable String template, @RequestParam(defaultValue = "false") boolean merging, Model model) {
            model.addAttribute("merging", merging);
            return template;
        }

        /** Spring binds a post from a stock page, and Formbind one from its own. */
        @PostMapping("/plain/{template}")
        @Nullable
        String save(
                @PathVariable String template,
                Forms.Basket basket,
                BindingResult result,
                HttpServletResponse response) {
            saved = basket;
            return result.hasErrors() ? template : null;
        }

        @PostMapping("/valid/{template}")
        @Nullable
        String validate(
                @PathVariable String template,
                @Valid Forms.Basket basket,
                BindingResult result,
                HttpServletResponse response) {
            return save(template, basket, result, response);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableWebMvc
    static class Web {
        @Bean
        FormbindConfigurer formbind() {
            return new FormbindConfigurer();
        }

        @Bean
        ThymeleafViewResolver views() {
            return Views.resolver(true);
        }
    }

    Site(int rows, Consumer<WebDataBinder> rules, String... settings) {
        pages = new Pages(rows, rules);
        TestPropertySourceUtils.addInlinedPropertiesToEnvironment(context, settings);
        new AnnotatedBeanDefinitionReader(context).register(Web.class);
        context.getBeanFactory().registerSingleton("pages", pages);
        context.refresh();
        try {
            servlet.init(new MockServletConfig(context.getServletContext()));
        } catch (ServletException e) {
            throw new IllegalStateException(e);
        }
    }

    Forms.Basket saved() {
        return pages.saved;
    }

    StringWriter get(String path, boolean merging) throws Exception {
        return call("GET", path, merging ? Map.of("merging", new String[] {"true"}) : Map.of());
    }

    /** Opens a page and types a quantity into its eighth row. Returns what sends that post, with some more fields. */
    Callable<StringWriter> editOf(String path, boolean merging, String quantity, Map<String, String> more)
            throws Exception {
        Map<String, String[]> fields = new LinkedHashMap<>();
        Jsoup.parse(get(path, merging).toString())
                .forms()
                .get(0)
                .formData()
                .forEach(field ->
                        fields.merge(field.key(), new String[] {field.value()}, StringUtils::concatenateStringArrays));
        fields.put("lines[7].quantity", new String[] {quantity});
        more.forEach((name, value) -> fields.put(name, new String[] {value}));
        return () -> call("POST", path, fields);
    }

    /** The fields come parsed, as from a container. */
    private StringWriter call(String method, String path, Map<String, String[]> fields) throws Exception {
        MockHttpServletRequest request = new MockHttpServletRequest(context.getServletContext(), method, path) {
            @Override
            public Map<String, String[]> getParameterMap() {
                return fields;
            }

            @Override
            public Enumeration<String> getParameterNames() {
                return Collections.enumeration(fields.keySet());
            }

            @Override
            public @Nullable String getParameter(String name) {
                String[] values = fields.get(name);
                return values == null ? null : values[0];
            }

            @Override
            public String @Nullable [] getParameterValues(String name) {
                return fields.get(name);
            }
        };
        request.setContentType(method.equals("GET") ? null : MediaType.APPLICATION_FORM_URLENCODED_VALUE);
        StringWriter html = new StringWriter();
        servlet.service(request, Views.responseInto(html));
        return html;
    }
}
