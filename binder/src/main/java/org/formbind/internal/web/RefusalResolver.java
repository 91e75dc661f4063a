package org.formbind.internal.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.formbind.error.RefusedPostException;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.ServletRequestBindingException;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;

/**
 * Answers a refused post with its reason as plain text. Boot's error page would leave the reason out.
 *
 * @param handlers the resolver of the application's {@code @ExceptionHandler} methods, which has had its turn already
 */
public record RefusalResolver(@Nullable HandlerExceptionResolver handlers) implements HandlerExceptionResolver {
    private static final Log LOG = LogFactory.getLog(RefusalResolver.class);

    /** Puts one among the resolvers, after the application's own handlers. */
    public static void addTo(List<HandlerExceptionResolver> resolvers) {
        if (resolvers.stream().noneMatch(RefusalResolver.class::isInstance)) {
            boolean handlersFirst =
                    !resolvers.isEmpty() && resolvers.get(0) instanceof ExceptionHandlerExceptionResolver;
            resolvers.add(handlersFirst ? 1 : 0, new RefusalResolver(handlersFirst ? resolvers.get(0) : null));
        }
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception thrown) {
        RefusedPostException refusal =
                thrown instanceof RefusedPostException own ? own : ContainerFailure.limitIn(thrown);
        if (refusal == null
                && (thrown instanceof ServletRequestBindingException || thrown instanceof MultipartException)) {
            refusal = ContainerFailure.limitOf(request);
        }
        if (refusal == null || response.isCommitted()) {
            return null;
        }
        ModelAndView handled = handlers == null || thrown instanceof RefusedPostException
                ? null
                : handlers.resolveException(request, response, handler, refusal);
        if (handled != null) {
            return handled;
        }
        answer(response, refusal);
        return new ModelAndView();
    }

    static void answer(HttpServletResponse response, RefusedPostException refusal) {
        LOG.debug("Refused a post: " + refusal.getMessage());
        response.setStatus(refusal.status());
        response.setContentType("text/plain;charset=UTF-8");
        response.setHeader("X-Content-Type-Options", "nosniff");
        try {
            response.getWriter().write(refusal.getMessage());
        } catch (IOException e) {
            LOG.debug("The client did not wait for the refusal", e);
        }
    }
}
