package org.formbind.it.app;

import jakarta.validation.Valid;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.formbind.BindForm;
import org.formbind.test.FormPage;
import org.formbind.test.FormTester;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.ui.Model;
import org.springframework.util.SerializationUtils;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * A page of its own for any type, with a store behind it. Each request loads a copy, as from a database, and only a post with
 * no errors is saved. A test subclasses it, so that the handlers know the type. In a template, ` stands for a double quote.
 */
public abstract class Desk<T> {
    public static final Map<String, String> TEMPLATES = new ConcurrentHashMap<>();

    private static final AtomicInteger COUNT = new AtomicInteger();

    public final String path = "/desk" + COUNT.incrementAndGet();
    public final Map<String, Object> model = new HashMap<>();
    public volatile T stored;
    /** What the handler was last given, or null if it has not run. */
    public volatile BindingResult result;

    public volatile Consumer<T> onShow = value -> {};
    public volatile Consumer<BindingResult> onBound = errors -> {};
    public volatile Consumer<T> onErrors = value -> {};
    public volatile Consumer<WebDataBinder> rules = binder -> {};

    private String base;
    private boolean loads = true;

    protected Desk(T stored, String markup) {
        this(stored, "", markup);
    }

    protected Desk(T stored, String formAttributes, String markup) {
        this.stored = stored;
        page("<form id=`form` method=`post` th:object=`${doc}` " + formAttributes + ">" + markup
                + "<button id=`save`>Save</button></form>");
    }

    public final Desk<T> page(String body) {
        TEMPLATES.put(
                view(),
                ("<!DOCTYPE html><html lang=`en`><head><title>Desk</title><bind:script/></head><body><main><h1>Desk</h1>"
                                + body + "</main></body></html>")
                        .replace('`', '"'));
        return this;
    }

    /** Has the handler build a new object, with no loader. */
    public Desk<T> fresh() {
        loads = false;
        return this;
    }

    /** Puts the page into the application that has these settings. */
    public Desk<T> in(String... settings) {
        return mount("save", settings);
    }

    /** The same, with a handler that takes a plain model attribute. */
    public Desk<T> asModelAttributeIn(String... settings) {
        return mount("saveModelAttribute", settings);
    }

    public String url() {
        return (base == null ? in() : this).base + path;
    }

    public FormTester browser(boolean script) {
        FormTester tester = FormTester.of(url().replace(path, ""));
        return script ? tester : tester.withoutScript();
    }

    public FormPage open() {
        return open(false);
    }

    public FormPage open(boolean script) {
        return browser(script).open(path);
    }

    /** The last result's errors, as path and code. */
    public List<String> errors() {
        return result.getAllErrors().stream()
                .map(error -> (error instanceof FieldError field ? field.getField() : "") + ":" + error.getCode())
                .toList();
    }

    @InitBinder("doc")
    public void rules(WebDataBinder binder) {
        rules.accept(binder);
    }

    @ModelAttribute
    public void load(Model attributes) {
        attributes.addAllAttributes(model);
        if (loads) {
            attributes.addAttribute("doc", loaded());
        }
    }

    @SuppressWarnings("unchecked") // The loader has put it there.
    public String show(Model attributes, @RequestParam(required = false) String fragment) {
        T value = loads ? (T) attributes.getAttribute("doc") : loaded();
        onShow.accept(value);
        attributes.addAttribute("doc", value);
        return fragment == null ? view() : view() + " :: " + fragment;
    }

    public String save(@Valid @BindForm("doc") T value, BindingResult errors) {
        return finish(value, errors);
    }

    public String saveModelAttribute(@Valid @ModelAttribute("doc") T value, BindingResult errors) {
        return finish(value, errors);
    }

    @SuppressWarnings("unchecked") // A clone has its original's class.
    protected T loaded() {
        return (T) SerializationUtils.clone((Serializable) stored);
    }

    protected void store(T value) {
        stored = value;
    }

    protected String savedView() {
        return "saved";
    }

    private String finish(T value, BindingResult errors) {
        result = errors;
        onBound.accept(errors);
        if (errors.hasErrors()) {
            onErrors.accept(value);
            return view();
        }
        store(value);
        return savedView();
    }

    private String view() {
        return path.substring(1);
    }

    private Desk<T> mount(String saving, String... settings) {
        Stage.page("", sample -> {});
        ConfigurableApplicationContext application = Stage.application(settings);
        RequestMappingHandlerMapping mapping =
                application.getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class);
        Map.of("show", RequestMethod.GET, saving, RequestMethod.POST)
                .forEach((handler, method) -> mapping.registerMapping(
                        RequestMappingInfo.paths(path, path + "/{more}")
                                .methods(method)
                                .options(mapping.getBuilderConfiguration())
                                .build(),
                        this,
                        Arrays.stream(Desk.class.getMethods())
                                .filter(one -> one.getName().equals(handler))
                                .findFirst()
                                .orElseThrow()));
        base = "http://localhost:" + application.getEnvironment().getProperty("local.server.port") + "/app";
        return this;
    }
}
