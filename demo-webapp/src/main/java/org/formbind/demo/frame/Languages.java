package org.formbind.demo.frame;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Locale;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.i18n.AcceptHeaderLocaleResolver;

/** A page is in English unless its address names a language. */
@Component("localeResolver")
class Languages extends AcceptHeaderLocaleResolver {
    @Override
    public Locale resolveLocale(HttpServletRequest request) {
        String language = request.getParameter("lang");
        return language == null || !language.matches("[a-z]{2}") ? Locale.ENGLISH : Locale.forLanguageTag(language);
    }
}
