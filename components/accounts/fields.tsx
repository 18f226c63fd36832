import { TextField } from "@/components/ui/fields";
import { PASSWORD_LENGTH } from "@/lib/api/resources/accounts";
import { LIMITS } from "@/lib/files/limits";

interface FieldProps {
  value: string;
  onChange: (value: string) => void;
}

export function NameField({ label = "Name", ...props }: FieldProps & { label?: string }) {
  return <TextField label={label} required pattern=".*\S.*" maxLength={LIMITS.nameLength} {...props} />;
}

export function EmailField(props: FieldProps) {
  return <TextField label="Email" type="email" autoComplete="username" required {...props} />;
}

export function NewPasswordField({ label, ...props }: FieldProps & { label: string }) {
  return (
    <TextField
      label={label}
      type="password"
      autoComplete="new-password"
      placeholder={`At least ${PASSWORD_LENGTH.least} characters`}
      required
      minLength={PASSWORD_LENGTH.least}
      maxLength={PASSWORD_LENGTH.most}
      {...props}
    />
  );
}
