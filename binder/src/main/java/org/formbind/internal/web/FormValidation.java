package org.formbind.internal.web;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.formbind.internal.result.FormResult;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.validation.ValidationUtils;
import org.springframework.validation.Validator;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.method.HandlerMethod;

/** Runs the binder's validators on a bound form. */
record FormValidation(
        FormParameter form, WebDataBinder binder, @Nullable HandlerMethod method) {
    private static final boolean BEAN_VALIDATION =
            ClassUtils.isPresent("jakarta.validation.Validator", FormValidation.class.getClassLoader());

    void validate(@Nullable Object argument, FormResult result) {
        Object target = result.getTarget();
        List<Object> hints = form.hints();
        if (target == null || (hints == null && !form.constrained())) {
            return;
        }
        for (Validator validator : binder.getValidatorsToApply()) {
            ConstraintCheck constraints = BEAN_VALIDATION ? ConstraintCheck.of(validator) : null;
            if (constraints != null) {
                constraints.check(form, groups(), handler(), argument, result);
            } else if (hints != null && validator.supports(target.getClass())) {
                ValidationUtils.invokeValidator(validator, target, result, hints.toArray());
            }
        }
    }

    /** Where Spring validates the whole call, the method's groups take the place of the default one. */
    private List<?> groups() {
        List<?> own = requireNonNullElse(form.hints(), List.of());
        boolean wholeCall = own.isEmpty()
                && !form.methodGroups().isEmpty()
                && method != null
                && method.createWithValidateFlags().shouldValidateArguments();
        return wholeCall ? form.methodGroups() : own;
    }

    private @Nullable Object handler() {
        Object bean = form.constrained() && method != null
                ? method.createWithResolvedBean().getBean()
                : null;
        return form.parameter().getDeclaringClass().isInstance(bean) ? bean : null;
    }
}
