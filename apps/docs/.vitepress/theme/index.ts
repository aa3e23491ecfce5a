import DefaultTheme from "vitepress/theme";
import "./api.css";
import "./home.css";
import "./tables.css";

export default DefaultTheme;
