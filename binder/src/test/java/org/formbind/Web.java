package org.formbind;

import org.formbind.web.FormbindConfigurer;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockServletContext;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;

/** Sends requests through Spring MVC as an application without Boot sets it up. */
final class Web {
    @Configuration
    @EnableWebMvc
    static class Mvc {
        @Bean
        FormbindConfigurer formbind() {
            return new FormbindConfigurer();
        }
    }

    private Web() {}

    /** Posts JSON if the text looks like it, and else a form. */
    static String post(Object controller, String path, String text) throws Exception {
        MockHttpServletRequestBuilder request = MockMvcRequestBuilders.post(path);
        if (text.startsWith("{")) {
            request.contentType(MediaType.APPLICATION_JSON).content(text);
        } else {
            Posts.fields(text).forEach(request::param);
        }
        return send(controller, request);
    }

    /** The status and the body. */
    static String send(Object controller, RequestBuilder request) throws Exception {
        try (GenericWebApplicationContext context = new GenericWebApplicationContext(new MockServletContext())) {
            new AnnotatedBeanDefinitionReader(context).register(Mvc.class);
            context.getBeanFactory().registerSingleton("controller", controller);
            context.refresh();
            MockHttpServletResponse response = MockMvcBuilders.webAppContextSetup(context)
                    .build()
                    .perform(request)
                    .andReturn()
                    .getResponse();
            return response.getStatus() + " " + response.getContentAsString();
        }
    }
}
