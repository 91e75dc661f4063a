package org.formbind.it.app;

import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseBody;

/** Takes a second model attribute beside the one that its page renders. */
@Controller
class TwoAttributesController {
    public static class Extras {
        private String note;
        private boolean notify;
        private final List<String> words = new ArrayList<>(List.of("untouched"));

        public void setNote(String note) {
            this.note = note;
        }

        public void setNotify(boolean notify) {
            this.notify = notify;
        }

        public List<String> getWords() {
            return words;
        }
    }

    @GetMapping("/two")
    String show(Model model) {
        model.addAttribute(new Doc());
        return "two";
    }

    @PostMapping("/two")
    @ResponseBody
    String save(Doc doc, Extras extras) {
        return doc.words + " " + extras.note + " " + extras.notify + " " + extras.words;
    }
}
