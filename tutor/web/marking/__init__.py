"""The marking page. It holds students' data, so it is an application of its own, and no part of `serve`."""
