package org.formbind.it.app;

import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;

/** A form whose loader stands in an advice, and picks the object by a request parameter. */
@Controller
@RequestMapping("/advised")
class AdvisedController {
    @ControllerAdvice(assignableTypes = AdvisedController.class)
    static class Loader {
        @ModelAttribute
        Doc doc(@RequestParam String number) {
            Doc doc = new Doc();
            doc.title = number;
            return doc;
        }
    }

    @GetMapping
    String show() {
        return "links";
    }

    @PostMapping
    @ResponseBody
    String save(@ModelAttribute Doc doc) {
        return doc.title;
    }
}
