package org.formbind.internal.web;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.formbind.BindForm;
import org.formbind.internal.reflection.Reflection;
import org.formbind.internal.result.FormResult;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeansException;
import org.springframework.core.MethodParameter;
import org.springframework.util.ReflectionUtils;
import org.springframework.validation.BindingResult;
import org.springframework.validation.method.MethodValidationResult;
import org.springframework.validation.method.MethodValidator;
import org.springframework.validation.method.ParameterErrors;
import org.springframework.validation.method.ParameterValidationResult;
import org.springframework.web.method.annotation.HandlerMethodValidationException;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Keeps Spring's method validation to the parameters that Formbind did not bind. Its own are validated as they are
 * bound. Spring would report their errors a second time, and throw for a map or list although a {@code BindingResult}
 * follows it.
 */
public record OtherParametersValidator(MethodValidator delegate) implements MethodValidator {

    /** The adapter has no setter for its validator. Where the field is gone, Spring's own behaviour remains. */
    public static void install(RequestMappingHandlerAdapter adapter) {
        Field field = Reflection.field(RequestMappingHandlerAdapter.class, "methodValidator");
        if (field != null
                && ReflectionUtils.getField(field, adapter) instanceof MethodValidator validator
                && !(validator instanceof OtherParametersValidator)) {
            ReflectionUtils.setField(field, adapter, new OtherParametersValidator(validator));
        }
    }

    @Override
    public void applyArgumentValidation(
            Object target,
            Method method,
            MethodParameter @Nullable [] parameters,
            Object[] arguments,
            Class<?>[] groups) {
        if (parameters == null
                || IntStream.range(0, parameters.length).noneMatch(i -> isForm(parameters, arguments, i))) {
            delegate.applyArgumentValidation(target, method, parameters, arguments, groups);
            return;
        }
        MethodValidationResult all = validateOthers(target, method, parameters, arguments, groups);
        List<ParameterValidationResult> unclaimed = new ArrayList<>();
        for (ParameterValidationResult result : all.getParameterValidationResults()) {
            int index = result.getMethodParameter().getParameterIndex();
            if (!isForm(parameters, arguments, index)
                    && !handOver(result, index + 1 < arguments.length ? arguments[index + 1] : null)) {
                unclaimed.add(result);
            }
        }
        if (!unclaimed.isEmpty() || !all.getCrossParameterValidationResults().isEmpty()) {
            throw new HandlerMethodValidationException(
                    MethodValidationResult.create(target, method, unclaimed, all.getCrossParameterValidationResults()));
        }
    }

    private static boolean handOver(ParameterValidationResult result, @Nullable Object nextArgument) {
        if (result instanceof ParameterErrors errors
                && nextArgument instanceof BindingResult following
                && following.getObjectName().equals(errors.getObjectName())) {
            following.addAllErrors(errors);
            return true;
        }
        return false;
    }

    /** Spring 7.1 throws at a violation under a key that it cannot parse, so it sees a form only where a constraint compares it. */
    private MethodValidationResult validateOthers(
            Object target, Method method, MethodParameter[] parameters, Object[] arguments, Class<?>[] groups) {
        if (Arrays.stream(method.getAnnotations()).anyMatch(FormParameter::isConstraint)) {
            try {
                return delegate.validateArguments(target, method, parameters, arguments, groups);
            } catch (BeansException oddKey) {
                // That violation is among the form's errors already, so the handler will not save.
            }
        }
        Object[] others = new Object[arguments.length];
        IntStream.range(0, others.length)
                .filter(i -> !isForm(parameters, arguments, i))
                .forEach(i -> others[i] = arguments[i]);
        return delegate.validateArguments(target, method, parameters, others, groups);
    }

    private static boolean isForm(MethodParameter[] parameters, Object[] arguments, int index) {
        return parameters[index].hasParameterAnnotation(BindForm.class)
                || (index + 1 < arguments.length && arguments[index + 1] instanceof FormResult);
    }

    /** Spring 7 deprecates this for removal, and no longer calls it. Nothing here depends on its being there. */
    @Override
    public Class<?>[] determineValidationGroups(Object target, Method method) {
        return delegate.determineValidationGroups(target, method);
    }

    @Override
    public MethodValidationResult validateArguments(
            Object target,
            Method method,
            MethodParameter @Nullable [] parameters,
            Object[] arguments,
            Class<?>[] groups) {
        return delegate.validateArguments(target, method, parameters, arguments, groups);
    }

    @Override
    public MethodValidationResult validateReturnValue(
            Object target,
            Method method,
            @Nullable MethodParameter returnType,
            @Nullable Object returnValue,
            Class<?>[] groups) {
        return delegate.validateReturnValue(target, method, returnType, returnValue, groups);
    }

    @Override
    public void applyReturnValueValidation(
            Object target,
            Method method,
            @Nullable MethodParameter returnType,
            @Nullable Object returnValue,
            Class<?>[] groups) {
        delegate.applyReturnValueValidation(target, method, returnType, returnValue, groups);
    }
}
