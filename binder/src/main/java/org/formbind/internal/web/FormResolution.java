package org.formbind.internal.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.formbind.error.FormSetupException;
import org.formbind.internal.bind.Binding;
import org.formbind.internal.changeset.BindTarget;
import org.formbind.internal.initbinder.BinderRules;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.read.LimitCounter;
import org.formbind.internal.read.Markers;
import org.formbind.internal.read.Post;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.seal.SealCheck;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.state.PageState;
import org.formbind.internal.text.BuiltInMessages;
import org.formbind.limit.Limits;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpEntity;
import org.springframework.util.ClassUtils;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerMapping;

/** Binds and validates one form parameter of one request, and puts it into the model with its {@code BindingResult}. */
record FormResolution(
        Limits limits,
        Settings settings,
        FormParameter form,
        ModelAndViewContainer container,
        NativeWebRequest webRequest,
        WebDataBinderFactory binders) {

    private static final int UNPROCESSABLE = 422;

    HttpServletRequest request() {
        return requireNonNull(webRequest.getNativeRequest(HttpServletRequest.class));
    }

    @Nullable
    HandlerMethod handler() {
        return request().getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof HandlerMethod handler
                ? handler
                : null;
    }

    boolean isInModel() {
        return container.containsAttribute(form.name());
    }

    /** What the model holds under the form's name; null also for a loader that found nothing. */
    @Nullable
    Object fromModel() {
        return Shape.unwrap(container.getModel().get(form.name()));
    }

    /** The page state among the request's own parameters, for a form that needs no seal. */
    PageState untrustedState() {
        String[] parts = ContainerFailure.wholeParametersOf(request()).get(FieldNames.PAGE);
        return PageState.untrusted(parts == null ? List.of() : List.of(parts), new LimitCounter(limits));
    }

    /** The handler's other forms that the page rendered, if it did not render this one. */
    List<FormParameter> renderedInstead(PageState pageState) {
        return pageState.forms().contains(form.name()) || pageState.forms().isEmpty()
                ? List.of()
                : handlerForms(pageState).renderedInPlaceOf(form);
    }

    HandlerForms handlerForms(PageState pageState) {
        Stream<FormParameter> declared =
                parametersOfHandler().filter(FormParameter::mayBeForm).map(FormParameter::of);
        return new HandlerForms(Stream.concat(declared, Stream.of(form)).toList(), pageState, settings.secrets());
    }

    /**
     * Whether the request is a link to a page or a search, which needs no seal. It is not if it goes into a stored object, or to a
     * handler that takes posts too and so would save whatever the link brings.
     */
    boolean isLink(boolean intoStoredObject) {
        HandlerMethod handler = handler();
        RequestMapping mapping = handler == null ? null : handler.getMethodAnnotation(RequestMapping.class);
        boolean link = !intoStoredObject
                && SealCheck.isRead(request())
                && (mapping == null || FormParameter.onlyReads(mapping));
        if (link && !settings.secrets().isEmpty()) {
            HandlerInputs.noteLinkedFields(request(), form, handler);
        }
        return link;
    }

    /** Binds, validates and publishes the form. {@code alreadyRead} is the page state, if the caller had to read it. */
    @Nullable
    Object resolve(@Nullable Object existing, @Nullable PageState alreadyRead, boolean sealed) throws Exception {
        Class<?> type = form.objectType();
        if (existing != null && !ClassUtils.isAssignableValue(type, existing)) {
            throw new FormSetupException("The model attribute \"" + form.name() + "\" is a "
                    + existing.getClass().getName() + ", so the @BindForm " + type.getName()
                    + " cannot be bound into it. Give one of them another name.");
        }
        WebDataBinder binder = binders.createBinder(webRequest, existing, form.name(), form.type());
        FormResult result;
        // The posts of a live form overlap, and may share one object, as in a session.
        synchronized (requireNonNullElse(existing, binder)) {
            result = bind(binder, existing, alreadyRead, sealed);
        }
        if (result.hasErrors() && !form.isFollowedByErrors()) {
            throw new MethodArgumentNotValidException(form.parameter(), result);
        }
        result.onFirstError(this::answerTurboAsUnprocessable);
        return publish(result);
    }

    /** Turbo shows the answer to a post only if it is a redirect or has an error's status. htmx shows it only if it has none. */
    private void answerTurboAsUnprocessable() {
        boolean byTurbo = request().getHeader("X-Turbo-Request-Id") != null
                || String.valueOf(request().getHeader("Accept")).contains("vnd.turbo-stream");
        HttpServletResponse response = webRequest.getNativeResponse(HttpServletResponse.class);
        if (byTurbo
                && response != null
                && !SealCheck.isRead(request())
                && response.getStatus() == HttpServletResponse.SC_OK) {
            response.setStatus(UNPROCESSABLE);
        }
    }

    /** For a loader that found nothing. The handler sees that, as with Spring's own binder. */
    @Nullable
    Object resolveAsMissing() throws Exception {
        return publish(binders.createBinder(webRequest, null, form.name()).getBindingResult());
    }

    /** A {@code BindingResult} parameter takes the last attribute of the model. */
    private @Nullable Object publish(BindingResult result) {
        Map<String, Object> attributes = result.getModel();
        container.removeAttributes(attributes);
        container.addAllAttributes(attributes);
        return form.parameter().getParameterType() == Optional.class
                ? Optional.ofNullable(result.getTarget())
                : result.getTarget();
    }

    private FormResult bind(
            WebDataBinder binder, @Nullable Object existing, @Nullable PageState alreadyRead, boolean sealed)
            throws IOException {
        BindTarget target = targetFor(binder, existing);
        if (container.isBindingDisabled(form.name())) {
            Post nothing = target.newPost(limits, Markers.USUAL);
            PageState none = PageState.untrusted(List.of(), nothing.counter());
            return applyAndValidate(convert(nothing, none, target, binder), binder);
        }
        if (sealed) {
            return new SealedPostBinder(this, binder, target.with(BindTarget.Trait.SEALED)).bind();
        }
        Post post = read(target, binder, Map.of());
        PageState pageState = alreadyRead != null
                        && alreadyRead.parts().size() == post.stateParts().size()
                ? alreadyRead
                : PageState.untrusted(post.stateParts(), post.counter());
        BindTarget rendered =
                renderedInstead(pageState).isEmpty() ? target : target.with(BindTarget.Trait.NOT_RENDERED);
        return applyAndValidate(convert(post, pageState, rendered, binder), binder);
    }

    Binding convert(Post post, PageState pageState, BindTarget target, WebDataBinder binder) {
        return new Binding(post, pageState, target, BinderRules.of(binder), messages());
    }

    /** {@code skipped} are values of the query that are left out. */
    Post read(BindTarget target, WebDataBinder binder, Map<String, List<String>> skipped) throws IOException {
        Post post = target.newPost(limits, new Markers(binder.getFieldMarkerPrefix(), binder.getFieldDefaultPrefix()));
        new RequestReader(request(), post).read(mayReadBody(), skipped);
        return post;
    }

    BuiltInMessages messages() {
        return settings.messages(LocaleContextHolder.getLocale());
    }

    /** Entities are written only once their copies have passed validation. */
    FormResult applyAndValidate(Binding binding, WebDataBinder binder) {
        FormResult result = binding.result();
        boolean onCopy = binding.applyToCopy();
        if (!onCopy) {
            binding.apply();
        }
        Object argument = result.getTarget();
        result.setTarget(Shape.unwrap(argument));
        if (result.buttonEffect() == null || !result.isFull()) {
            new FormValidation(form, binder, handler()).validate(argument, result);
        }
        if (onCopy && !result.hasErrors() && !settings.copiesEntities()) {
            binding.apply();
            result.setTarget(Shape.unwrap(result.getTarget()));
        }
        binding.prepareRedisplay();
        return result;
    }

    private BindTarget targetFor(WebDataBinder binder, @Nullable Object existing) {
        HttpSession session = request().getSession(false);
        Set<BindTarget.Trait> traits = EnumSet.noneOf(BindTarget.Trait.class);
        if (existing != null && session != null && session.getAttribute(form.name()) == existing) {
            traits.add(BindTarget.Trait.IN_SESSION);
        }
        if (!form.isBindForm()) {
            traits.add(BindTarget.Trait.SPRING_COMPATIBLE);
        }
        Shapes shapes = Shapes.using(binder.getConversionService()).fitting(binder.getBindingResult());
        return new BindTarget(
                shapes, shapes.of(form.parameter()), form.name(), form.prefixes(), existing, traits, List.of());
    }

    /** A model attribute leaves the body to a parameter that asks for it. */
    private boolean mayReadBody() {
        return form.isBindForm()
                || parametersOfHandler()
                        .noneMatch(parameter -> parameter.hasParameterAnnotation(RequestBody.class)
                                || Stream.of(
                                                HttpEntity.class,
                                                InputStream.class,
                                                Reader.class,
                                                ServletRequest.class,
                                                WebRequest.class)
                                        .anyMatch(type -> type.isAssignableFrom(parameter.getParameterType())));
    }

    private Stream<MethodParameter> parametersOfHandler() {
        return Stream.ofNullable(handler()).flatMap(handler -> Arrays.stream(handler.getMethodParameters()));
    }
}
