import '../ui/file-tree.ts';
import '../ui/preview.ts';
import '../ui/split.ts';
import '../ui/tabs.ts';
