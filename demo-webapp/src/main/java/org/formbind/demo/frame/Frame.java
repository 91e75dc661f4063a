package org.formbind.demo.frame;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Configuration;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/** Puts each example's view inside the gallery's page, so that the examples hold nothing but their own code. */
@Configuration
class Frame implements WebMvcConfigurer, HandlerInterceptor {
    private static final ObjectWriter JSON = JsonMapper.shared()
            .writer()
            .with(new DefaultPrettyPrinter().withArrayIndenter(DefaultIndenter.SYSTEM_LINEFEED_INSTANCE));

    private final MessageSource messages;

    Frame(MessageSource messages) {
        this.messages = messages;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this);
    }

    @Override
    public void postHandle(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView view) {
        if (view == null) {
            return;
        }
        response.setHeader("Content-Security-Policy", "default-src 'self'; img-src 'self' data:");
        // Back then shows what is stored now.
        response.setHeader("Cache-Control", "no-store");
        Example.all()
                .filter(example -> example.path().equals(view.getViewName()))
                .findFirst()
                .ifPresent(example -> {
                    view.addObject("example", example)
                            .addObject("groups", Example.GROUPS)
                            .setViewName("frame/page");
                    if (request.getMethod().equals("POST")) {
                        addOutcome(request, view);
                    }
                });
    }

    private void addOutcome(HttpServletRequest request, ModelAndView view) {
        if (view.getModel().get("outcome") instanceof Outcome own) {
            show(own, view);
            return;
        }
        view.getModel().values().stream()
                .filter(BindingResult.class::isInstance)
                .map(BindingResult.class::cast)
                .findFirst()
                .ifPresent(result -> show(new Outcome(request.getParameterMap(), result), view));
    }

    private void show(Outcome outcome, ModelAndView view) {
        Map<FieldError, String> texts = new HashMap<>();
        outcome.result()
                .getFieldErrors()
                .forEach(error -> texts.put(error, messages.getMessage(error, Locale.ENGLISH)));
        view.addObject("outcome", outcome)
                .addObject("messages", texts)
                .addObject("bound", JSON.writeValueAsString(outcome.result().getTarget()));
    }
}
