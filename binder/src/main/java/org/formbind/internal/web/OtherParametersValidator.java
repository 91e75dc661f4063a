package org.formbind.internal.web;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.formbind.BindForm;
import org.jspecify.annotations.Nullable;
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
 * Keeps Spring's method validation to the parameters that are not {@code @BindForm}. Those are validated as they are
 * bound. Spring would report their errors a second time, and throw for a map or list although a {@code BindingResult}
 * follows it.
 */
public record OtherParametersValidator(MethodValidator delegate) implements MethodValidator {

    /** The adapter has no setter for its validator. Where the field is gone, Spring's own behaviour remains. */
    public static void install(RequestMappingHandlerAdapter adapter) {
        Field field =
                ReflectionUtils.findField(RequestMappingHandlerAdapter.class, "methodValidator", MethodValidator.class);
        if (field != null
                && field.trySetAccessible()
                && ReflectionUtils.getField(field, adapter) instanceof MethodValidator validator) {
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
        if (parameters == null || Arrays.stream(parameters).noneMatch(OtherParametersValidator::isForm)) {
            delegate.applyArgumentValidation(target, method, parameters, arguments, groups);
            return;
        }
        MethodValidationResult all = delegate.validateArguments(target, method, parameters, arguments, groups);
        List<ParameterValidationResult> unclaimed = new ArrayList<>();
        for (ParameterValidationResult result : all.getParameterValidationResults()) {
            int index = result.getMethodParameter().getParameterIndex();
            if (!isForm(parameters[index])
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

    private static boolean isForm(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(BindForm.class);
    }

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
