package org.formbind.internal.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.formbind.error.RefusedPostException;
import org.jspecify.annotations.Nullable;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Answers a refused post with its reason as plain text. Boot's error page would leave the reason out. */
public final class RefusalResolver implements HandlerExceptionResolver {
    private static final Log LOG = LogFactory.getLog(RefusalResolver.class);

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception thrown) {
        Throwable cause = thrown instanceof ResponseStatusException ? thrown.getCause() : thrown;
        if (!(cause instanceof RefusedPostException refusal) || response.isCommitted()) {
            return null;
        }
        LOG.debug("Refused a post: " + refusal.getMessage());
        response.setStatus(refusal.status());
        response.setContentType("text/plain;charset=UTF-8");
        response.setHeader("X-Content-Type-Options", "nosniff");
        try {
            response.getWriter().write(String.valueOf(refusal.getMessage()));
        } catch (IOException e) {
            LOG.debug("The client did not wait for the refusal", e);
        }
        return new ModelAndView();
    }
}
